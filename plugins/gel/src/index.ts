import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/gel', url: import.meta.url, methods: [] });
