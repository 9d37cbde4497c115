import { definePlugin } from '@lagkit/core';
import { autocorrelation } from './autocorrelation.js';
import { correlation } from './correlation.js';
import { DEFAULTS } from './defaults.js';
import { linearTrend } from './linear-trend.js';
import { linearised } from './linearised/linearised.js';
import { mean } from './mean.js';
import { median, quantile } from './quantile.js';
import { ratio } from './ratio.js';
import { sharpeRatio } from './sharpe-ratio.js';
import { variance } from './variance.js';

export {
  autocorrelation,
  correlation,
  linearised,
  linearTrend,
  mean,
  median,
  quantile,
  ratio,
  sharpeRatio,
  variance,
};

export default definePlugin({
  name: '@lagkit/statistics',
  url: import.meta.url,
  methods: [
    mean,
    median,
    quantile,
    variance,
    autocorrelation,
    correlation,
    ratio,
    sharpeRatio,
    linearTrend,
    linearised,
  ],
  defaults: DEFAULTS,
});
