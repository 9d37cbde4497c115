import { definePlugin } from '@lagkit/core';
import { bandPointwise } from './bands/pointwise.js';
import { bandSimultaneous, bandStudentized, bandSup } from './bands/simultaneous.js';
import { percentile } from './percentile.js';

export { bandPointwise, bandSimultaneous, bandStudentized, bandSup, percentile };

export default definePlugin({
  name: '@lagkit/intervals',
  url: import.meta.url,
  methods: [percentile, bandPointwise, bandSimultaneous, bandSup, bandStudentized],
  defaults: [
    {
      verb: 'infer',
      priority: 50,
      when: ({ estimator }) => estimator?.traits.includes('curve') ?? false,
      methods: { interval: bandStudentized },
    },
    { verb: 'infer', priority: 0, methods: { interval: percentile } },
  ],
});
