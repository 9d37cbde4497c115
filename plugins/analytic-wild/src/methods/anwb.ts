import { IntervalMethod } from '@lagkit/core';
import { MULTIPLIER_LAWS } from '@lagkit/numerics';
import { checkedScores, scoreDeclaration } from '../dependence.js';
import { wildReplicator } from '../geometry/scores.js';
import { regionOptions, regionsOf } from '../regions.js';
import {
  anwbLaws,
  anwbOptions,
  momentLaws,
  momentOptions,
  MOMENTS_SOURCE,
  SOURCE,
  USUAL_DRAWS,
} from './analytic.js';

const defineAnwb = (id: string, summary: string) =>
  IntervalMethod.define({
    ...scoreDeclaration,
    id,
    summary,
    source: SOURCE,
    options: { ...anwbOptions, ...regionOptions },
    needs: { resampler: false, replicates: USUAL_DRAWS },
    prepare(setting) {
      const frame = checkedScores(id, setting);
      const regions = regionsOf(frame, setting);
      return {
        replicator: () => wildReplicator(frame, MULTIPLIER_LAWS[setting.options.multipliers]),
        infer: async (run) => regions.infer(await anwbLaws(frame, setting, run)),
      };
    },
  });

export const anwb = defineAnwb(
  'anwb',
  'The analytic wild bootstrap: limits and a joint region from ten draws. Their size varies much with the seed.',
);

/** Its multipliers are the product of two vectors of signs, which is a vector of signs. */
export const afdb = defineAnwb(
  'afdb',
  'The analytic fast double bootstrap of ridge and the lasso, which is anwb under another name.',
);

export const anwbMoments = IntervalMethod.define({
  ...scoreDeclaration,
  id: 'anwb-moments',
  summary: "Limits and a joint region from the wild bootstrap's exact mean and variance, with no draws.",
  source: MOMENTS_SOURCE,
  options: { ...momentOptions, ...regionOptions },
  needs: { resampler: false, replicates: false },
  prepare(setting) {
    const frame = checkedScores('anwb-moments', setting);
    const regions = regionsOf(frame, setting);
    return { infer: (run) => regions.infer(momentLaws(frame, setting, run)) };
  },
});
