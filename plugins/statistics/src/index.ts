import { definePlugin } from '@lagkit/core';
import { mean } from './mean.js';

export { mean };

export default definePlugin({
  name: '@lagkit/statistics',
  url: import.meta.url,
  methods: [mean],
  defaults: [{ verb: 'infer', priority: 0, methods: { estimator: mean } }],
});
