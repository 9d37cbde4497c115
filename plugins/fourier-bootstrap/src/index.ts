import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/fourier-bootstrap', url: import.meta.url, methods: [] });
