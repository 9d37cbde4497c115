import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/volatility', url: import.meta.url, methods: [] });
