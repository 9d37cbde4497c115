import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/unit-root', url: import.meta.url, methods: [] });
