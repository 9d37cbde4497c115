import { capability, IntervalMethod, option, Resampler, type Fit, type Series } from '@lagkit/core';
import { centred, dot, MULTIPLIER_LAWS, type Random } from '@lagkit/numerics';
import { checkedScores, isRegression, scoreDeclaration, scoreOptions } from '../dependence.js';
import type { Frame } from '../geometry/frame.js';
import { project, wildReplicator } from '../geometry/scores.js';
import { rowSquares, seenBy } from '../geometry/target.js';
import { momentsOf } from '../laws/moments.js';
import { simulatedLaw, warnOfFew } from '../laws/simulated.js';
import { regionOptions, regionsOf } from '../regions.js';

const shared = {
  ...scoreDeclaration,
  id: 'wild-scores',
  source: 'Wu (1986); Kline and Santos (2012); Burak (2023)',
} as const;

const wildOptions = {
  multipliers: option
    .choice('The law of the multipliers.', ['rademacher', 'mammen', 'normal'])
    .default('rademacher'),
  ...scoreOptions,
};

export const wildScoresRegion = IntervalMethod.define({
  ...shared,
  summary:
    'Limits and a joint region from the one-step wild bootstrap, which multiplies the scores and never refits.',
  options: { ...wildOptions, ...regionOptions },
  needs: { resampler: false, replicates: 1000 },
  prepare(setting) {
    const frame = checkedScores('wild-scores', setting);
    const regions = regionsOf(frame, setting);
    return {
      replicator: () => wildReplicator(frame, MULTIPLIER_LAWS[setting.options.multipliers]),
      async infer(run) {
        const { columns, count } = await run.draw();
        warnOfFew(count, run.level, 'replicates', setting.warn);
        return regions.infer((target) =>
          simulatedLaw(rowSquares(seenBy(target, columns)), run.level, momentsOf(frame, target).mean),
        );
      },
    };
  },
});

/** Replicates b + B z, where z is `columns` times what `fill` draws for each row. */
function oneStep(
  { series, fit }: { readonly series: Series; readonly fit: Fit },
  { loadings, rank }: Frame,
  columns: readonly Float64Array[],
  fill: (random: Random, out: Float64Array) => void,
): Resampler {
  const [z, weights] = [rank, columns[0].length].map((size) => new Float64Array(size));
  return {
    createSample: () => ({ columns: series.columns, weights: weights.slice() }),
    draw: (random, into) => fill(random, into.weights ?? weights),
    evaluate(sample, out) {
      project(columns, sample.weights ?? weights, z);
      for (let j = 0; j < out.length; j++) {
        const loading = loadings[j];
        out[j] = loading ? fit.value[j] + dot(loading, z) : fit.value[j];
      }
    },
  };
}

export const wildScores = Resampler.define({
  ...shared,
  summary:
    "The one-step wild bootstrap: moves the estimate by its rows' scores times independent multipliers, and never refits.",
  options: wildOptions,
  needs: { replicates: 1000 },
  offers: ['evaluate'],
  prepare(setting) {
    const frame = checkedScores('wild-scores', setting);
    return oneStep(setting, frame, frame.scores, MULTIPLIER_LAWS[setting.options.multipliers]);
  },
});

export const glmResidual = Resampler.define({
  ...scoreDeclaration,
  id: 'glm-residual',
  summary:
    'The one-step residual bootstrap: draws Pearson residuals with replacement, so they must all have one variance.',
  source: 'Moulton and Zeger (1991)',
  options: scoreOptions,
  needs: { replicates: 1000 },
  offers: ['evaluate'],
  refuses: ({ estimator }) =>
    estimator && !isRegression(estimator.offers)
      ? 'it needs "workingModel" or "linearModel" from the estimator'
      : undefined,
  prepare(setting) {
    const frame = capability(checkedScores('glm-residual', setting), 'regression');
    const residuals = centred(frame.residuals);
    const picks = new Int32Array(residuals.length);
    return oneStep(setting, frame, frame.basis, (random, out) => {
      random.fillIndex(picks, picks.length);
      for (let i = 0; i < picks.length; i++) out[i] = residuals[picks[i]];
    });
  },
});
