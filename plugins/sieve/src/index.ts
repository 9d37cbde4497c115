import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/sieve', url: import.meta.url, methods: [] });
