import { definePlugin } from '@lagkit/core';
import { iidResidual } from './iid-residual.js';

export { iidResidual };

export default definePlugin({ name: '@lagkit/regression', url: import.meta.url, methods: [iidResidual] });
