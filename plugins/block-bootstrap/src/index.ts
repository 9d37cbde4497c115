import { definePlugin } from '@lagkit/core';
import { iid } from './iid.js';

export { iid };

export default definePlugin({ name: '@lagkit/block-bootstrap', url: import.meta.url, methods: [iid] });
