import { definePlugin } from '@lagkit/core';
import { autocorrelation } from './autocorrelation.js';
import { correlation } from './correlation.js';
import { linearTrend } from './linear-trend.js';
import { mean } from './mean.js';
import { median, quantile } from './quantile.js';
import { sharpeRatio } from './sharpe-ratio.js';
import { variance } from './variance.js';

export { autocorrelation, correlation, linearTrend, mean, median, quantile, sharpeRatio, variance };

export default definePlugin({
  name: '@lagkit/statistics',
  url: import.meta.url,
  methods: [mean, median, quantile, variance, autocorrelation, correlation, sharpeRatio, linearTrend],
  defaults: [{ verb: 'infer', priority: 0, methods: { estimator: mean } }],
});
