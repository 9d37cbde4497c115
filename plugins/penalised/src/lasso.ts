import { Estimator, InputError, option } from '@lagkit/core';
import { penalisedDeclaration, penalisedEstimator, penaltyOptions } from './estimator.js';
import { approximateCurvature, coordinateDescent, ridgeApproximation, ridgeIteration } from './lasso-fits.js';
import { descending, type Penalty } from './penalty.js';

const LASSO: Penalty = {
  id: 'lasso',
  shrinker: coordinateDescent,
  selector: coordinateDescent,
  // The first is the least lambda that drops every term. With few rows, a light penalty only interpolates them.
  candidates: ({ correlations, scales, n, k }) =>
    descending(
      Math.max(...correlations.map((pull, j) => Math.abs(pull) / scales[j])) || 1,
      n > k + 1 ? 4 : 2,
    ),
  curvature: approximateCurvature,
  straight: true,
};

const NEED_EVERY_ERROR = ['hac-wald', 'jackknife', 'block-jackknife'];

export const lasso = Estimator.define({
  ...penalisedDeclaration,
  id: 'lasso',
  summary: 'Least squares with a penalty on the sizes of the slopes, which sets some of them to zero.',
  source: 'Tibshirani (1996); Burak (2023) for the ridge forms',
  options: {
    ...penaltyOptions,
    method: option
      .choice(
        'How it is fitted. ridge-iteration tends to the exact fit; ridge-approximation does not, and is for comparison.',
        ['exact', 'ridge-iteration', 'ridge-approximation'],
      )
      .default('exact'),
    tolerance: option.number(
      'ridge-iteration stops when no standardised slope moves by this. By default 1e-4.',
      {
        min: 1e-12,
        max: 0.1,
      },
    ),
  },
  offers: ({ method }) => (method === 'ridge-approximation' ? [] : ['cases', 'influence', 'workingModel']),
  refuses({ resampler, interval, test }, { method }) {
    if (method === 'ridge-approximation' && (interval ?? test))
      return 'ridge-approximation is not the lasso, and is only there to be compared with it by the verb fit';
    if (interval && NEED_EVERY_ERROR.includes(interval.id))
      return `${interval.id} needs a standard error for every coefficient, and a dropped one has none`;
    return resampler && !resampler.traits.includes('one-step')
      ? 'refitted replicates drop and admit terms in a way that does not imitate the error of the lasso'
      : undefined;
  },
  warns(combination, options) {
    const bias = penalisedDeclaration.warns(combination, options);
    const oneStep = Object.values(combination).some((method) => method?.traits.includes('one-step'));
    if (!bias || !oneStep) return bias;
    const more =
      'This method also treats the lasso as a ridge fit, which varies less, so it is too confident even about that. The default interval does not.';
    return { ...bias, message: `${bias.message} ${more}` };
  },
  prepare(setting) {
    const { method, tolerance } = setting.options;
    if (tolerance !== undefined && method !== 'ridge-iteration') {
      throw new InputError({
        code: 'INAPPLICABLE_OPTION',
        message: `With method=${method}, the option tolerance would have no effect.`,
        hint: 'Leave it out, or set method=ridge-iteration.',
      });
    }
    if (method === 'exact') return penalisedEstimator(LASSO, setting);
    if (method === 'ridge-iteration')
      return penalisedEstimator(LASSO, setting, {
        ...LASSO,
        shrinker: (gram) => ridgeIteration(gram, tolerance ?? 1e-4),
      });
    setting.warn(
      'NOT_THE_LASSO',
      'ridge-approximation leaves unpenalised the very terms that the lasso drops, so its fit can be far from the lasso. Use method=exact.',
    );
    return penalisedEstimator(LASSO, setting, {
      ...LASSO,
      shrinker: ridgeApproximation,
      selector: undefined,
    });
  },
});
