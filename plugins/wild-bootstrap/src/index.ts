import { definePlugin } from '@lagkit/core';
import { wild } from './independent.js';
import { awb, dwb, maWild } from './multiplier-schemes.js';
import { prewhitenedWild } from './prewhitened/prewhitened-wild.js';
import { swb } from './swb.js';

export { awb, dwb, maWild, prewhitenedWild, swb, wild };

export default definePlugin({
  name: '@lagkit/wild-bootstrap',
  url: import.meta.url,
  methods: [prewhitenedWild, awb, dwb, maWild, swb, wild],
  defaults: [
    {
      verb: 'infer',
      priority: 50,
      when: ({ estimator }) => estimator?.traits.includes('curve') ?? false,
      methods: { resampler: prewhitenedWild },
    },
    { verb: 'infer', priority: 10, methods: { resampler: prewhitenedWild } },
  ],
});
