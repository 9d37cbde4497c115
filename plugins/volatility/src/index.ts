import { definePlugin, type Recipe } from '@lagkit/core';
import { aparch, egarch, figarch, garch, gjr, hygarch } from './estimators.js';

export { aparch, egarch, figarch, garch, gjr, hygarch };

const when: Recipe['when'] = ({ estimator }) => estimator?.traits.includes('volatility') ?? false;

export default definePlugin({
  name: '@lagkit/volatility',
  url: import.meta.url,
  methods: [garch, gjr, aparch, egarch, figarch, hygarch],
  defaults: [
    { verb: 'infer', priority: 40, when, methods: { resampler: 'iid-residual', interval: 'percentile' } },
    { verb: 'infer', priority: 39, when, methods: { resampler: 'parametric', interval: 'percentile' } },
    { verb: 'forecast', priority: 40, when, methods: { interval: 'forecast-simulated' } },
    {
      verb: 'forecast',
      priority: 39,
      when,
      methods: { resampler: 'iid-residual', interval: 'sieve-bootstrap-t(future=fitted)' },
    },
  ],
});
