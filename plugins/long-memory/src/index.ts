import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/long-memory', url: import.meta.url, methods: [] });
