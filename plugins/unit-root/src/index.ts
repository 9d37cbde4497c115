import { definePlugin } from '@lagkit/core';
import { johansen } from './cointegration/johansen.js';
import { residualCointegration } from './cointegration/residual.js';
import { lobatoRobinson } from './memory/lobato-robinson.js';
import { kpss, loRs, rescaledVariance } from './memory/partial-sums.js';
import { adf } from './unit-root/adf.js';
import { dfGls } from './unit-root/df-gls.js';
import { phillipsPerron } from './unit-root/phillips-perron.js';

export {
  adf,
  dfGls,
  johansen,
  kpss,
  lobatoRobinson,
  loRs,
  phillipsPerron,
  rescaledVariance,
  residualCointegration,
};

const methods = [
  adf,
  phillipsPerron,
  dfGls,
  kpss,
  rescaledVariance,
  loRs,
  lobatoRobinson,
  residualCointegration,
  johansen,
];

export default definePlugin({
  name: '@lagkit/unit-root',
  url: import.meta.url,
  methods,
  // Only the wild bootstrap keeps its size when the variance changes over time.
  defaults: ['wild', 'iid-residual'].map((resampler, i) => ({
    verb: 'test',
    priority: 60 - i,
    methods: ({ test }) =>
      methods.some(({ definition }) => definition.id === test?.id) ? { resampler } : {},
  })),
});
