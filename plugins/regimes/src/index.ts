import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/regimes', url: import.meta.url, methods: [] });
