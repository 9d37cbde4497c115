import { definePlugin } from '@lagkit/core';
import { DEFAULTS } from './defaults.js';
import { linearGmm, tsls } from './estimators/instrumental.js';
import { ols } from './estimators/ols.js';
import { iidResidual } from './iid-residual.js';

export { iidResidual, linearGmm, ols, tsls };

export default definePlugin({
  name: '@lagkit/regression',
  url: import.meta.url,
  methods: [ols, tsls, linearGmm, iidResidual],
  defaults: DEFAULTS,
});
