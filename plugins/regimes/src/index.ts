import { definePlugin, type Recipe } from '@lagkit/core';
import { hamiltonAr, markovRegression } from './estimators.js';

export { hamiltonAr, markovRegression };

const when: Recipe['when'] = ({ estimator }) => estimator?.traits.includes('regimes') ?? false;

export default definePlugin({
  name: '@lagkit/regimes',
  url: import.meta.url,
  methods: [markovRegression, hamiltonAr],
  defaults: [
    { verb: 'infer', priority: 40, when, methods: { resampler: 'parametric', interval: 'percentile' } },
    { verb: 'forecast', priority: 40, when, methods: { interval: 'forecast-simulated' } },
    {
      verb: 'forecast',
      priority: 39,
      when,
      methods: { resampler: 'parametric', interval: 'sieve-bootstrap-t(future=fitted)' },
    },
  ],
});
