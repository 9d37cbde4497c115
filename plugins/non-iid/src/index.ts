import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/non-iid', url: import.meta.url, methods: [] });
