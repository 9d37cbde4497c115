import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/subset-ar', url: import.meta.url, methods: [] });
