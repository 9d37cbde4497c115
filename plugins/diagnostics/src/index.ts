import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/diagnostics', url: import.meta.url, methods: [] });
