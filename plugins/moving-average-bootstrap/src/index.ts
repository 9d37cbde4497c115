import { definePlugin } from '@lagkit/core';
import { fmb } from './fmb.js';
import { confidenceCurve, fmbRegion, fmbTest } from './region.js';
import { confidenceDistribution, fmbInterval } from './scalar.js';

export { confidenceCurve, confidenceDistribution, fmb, fmbInterval, fmbRegion, fmbTest };

export default definePlugin({
  name: '@lagkit/moving-average-bootstrap',
  url: import.meta.url,
  methods: [fmb, fmbInterval, fmbRegion, confidenceCurve, confidenceDistribution, fmbTest],
  defaults: [
    // The curve suits any number of moments, which is not known until the model has run.
    {
      verb: 'infer',
      priority: 70,
      when: ({ estimator }) => estimator?.traits.includes('gel') ?? false,
      methods: { resampler: fmb, interval: confidenceCurve },
    },
    { verb: 'infer', priority: -10, methods: { resampler: fmb, interval: confidenceCurve } },
  ],
});
