import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/iterated-bootstrap', url: import.meta.url, methods: [] });
