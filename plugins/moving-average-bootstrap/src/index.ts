import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/moving-average-bootstrap', url: import.meta.url, methods: [] });
