import { definePlugin } from '@lagkit/core';

export default definePlugin({ name: '@lagkit/arima', url: import.meta.url, methods: [] });
