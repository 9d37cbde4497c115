import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/regression', url: import.meta.url, methods: [] });
