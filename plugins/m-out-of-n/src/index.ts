import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/m-out-of-n', url: import.meta.url, methods: [] });
