import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/analytic-wild', url: import.meta.url, methods: [] });
