import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/conditional-bootstrap', url: import.meta.url, methods: [] });
