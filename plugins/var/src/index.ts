import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/var', url: import.meta.url, methods: [] });
