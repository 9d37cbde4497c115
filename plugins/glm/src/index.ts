import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/glm', url: import.meta.url, methods: [] });
