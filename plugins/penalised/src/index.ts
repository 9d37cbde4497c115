import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/penalised', url: import.meta.url, methods: [] });
