import { caseCount, independenceOverride, IntervalMethod, sideOption, tailOf } from '@lagkit/core';
import { studentQuantile } from '@lagkit/numerics/special';
import { conditionalInference, distanceTo, theta2Option } from '../given.js';
import { withoutInfluence } from '../influence.js';
import { measurePair, PAIR_ACCEPTS, valueAt } from '../pair.js';

/** th1 - s1 rho w, give or take t(n - 2) s1 c sqrt(n / (n - 2)). */
export const conditionalNormal = IntervalMethod.define({
  id: 'conditional-normal',
  summary: 'The normal-theory interval for the first of two estimates, given the true value of the second.',
  source: 'Booth, Hall and Wood (1992)',
  example: 'conditional-normal(theta2=1)',
  options: { theta2: theta2Option, side: sideOption, ...independenceOverride },
  accepts: PAIR_ACCEPTS,
  assumes: ['independence'],
  traits: ['special-purpose'],
  needs: { resampler: false, replicates: false },
  refuses: withoutInfluence,
  insistsOnIndependence: () => true,
  prepare(context) {
    const { theta2, side } = context.options;
    const { pair } = measurePair(context);
    const w = distanceTo(context, pair, theta2);
    const n = caseCount(context.series, context.fit);
    return {
      infer({ level }) {
        const reach = studentQuantile(1 - tailOf(level, side), n - 2) * Math.sqrt(n / (n - 2));
        return conditionalInference(pair, w, {
          lower: side === 'upper' ? -Infinity : valueAt(pair, -reach, w),
          upper: side === 'lower' ? Infinity : valueAt(pair, reach, w),
        });
      },
    };
  },
});
