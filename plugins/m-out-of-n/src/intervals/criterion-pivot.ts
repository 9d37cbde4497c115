import { capability, InputError, type Run } from '@lagkit/core';
import type { Law } from './law.js';
import { criterionGaps, TIE } from './roots.js';
import { rateOption, subsampleRun, type Rate } from './subsample-run.js';
import { RESCALES } from '../estimators/shared.js';

export const lambdaOption = rateOption(
  "The criterion's gap at the truth shrinks as n^-lambda. By default the estimator's own rate.",
);

/** What the interval and the test declare alike. */
export const criterionDeclaration = {
  id: 'criterion-region',
  source: 'Lee and Yang (2020)',
  traits: [RESCALES],
  needs: { estimator: ['criterion'], resampler: ['subsampling'], replicates: 1000 },
} as const;

/** The pivot of one set of parameters, Pi(theta) = n^lambda (max B - profile(theta)), with its law over resamples. */
export interface Pivot {
  readonly law: Law;
  readonly critical: number;
  /** Values of Pi that are this close are equal. */
  readonly tie: number;
  /** The least profile whose pivot is within the critical value. */
  readonly floor: number;
  /** At the held entries of `values`. It is Infinity outside the parameter space. */
  at(values: Float64Array): number;
}

type Input = Parameters<typeof subsampleRun>[0] & { readonly options: { readonly lambda: Rate | undefined } };

/** The pivots of several sets of parameters, all calibrated on the same resamples. */
export function criterionPivots(input: Input, targets: readonly (readonly number[])[]) {
  const { series, options, warn } = input;
  const objective = capability(input.fit, 'criterion')();
  const lambda = options.lambda ?? objective.lambda;
  if (lambda === undefined) {
    throw new InputError({
      code: 'MISSING_OPTION',
      message: 'The estimator does not say how fast its criterion converges.',
      hint: 'Set the option lambda of criterion-region: 1 for a smooth criterion, or estimate-rate.',
    });
  }
  const rate = { name: 'lambda', value: lambda, supplied: typeof options.lambda === 'number' };
  const { replicator, calibrate, lawsOf } = subsampleRun(input, criterionGaps(objective, targets), rate);

  /** It leaves the criterion loaded with the data. */
  async function pivots(run: Run) {
    const calibrated = await calibrate(run, 1 - run.level);
    const { n, exponents, columns, simulated, probabilities, details } = calibrated;
    const failedSearches = columns[0].filter((_, b) =>
      columns.some((gaps) => gaps[b] < -10 * TIE * objective.unit),
    ).length;
    objective.load(series);
    const maximum = objective.maximum();
    const list = lawsOf(calibrated, exponents).map((law, t): Pivot => {
      const factor = n ** exponents[t];
      const critical = law.quantile(run.level);
      const tie = 1e-9 * objective.unit + 1e-14 * factor * Math.abs(maximum);
      return {
        law,
        critical,
        tie,
        floor: maximum - (critical + tie) / factor,
        at(values) {
          const gap = maximum - objective.profile(targets[t], values);
          return gap <= TIE * objective.unit ? 0 : factor * gap;
        },
      };
    });
    if (list.some(({ critical }) => critical === 0)) {
      warn(
        'DEGENERATE_INTERVAL',
        'On nearly every resample the estimate from the data is itself a maximum, so the critical value is 0 and the region holds only the maximisers. It cannot be trusted: m is too small, or the data vary too little.',
      );
    }
    return {
      list,
      simulated,
      equallyLikely: !probabilities,
      details: { ...details, ...((failedSearches > 0 || objective.approximate) && { failedSearches }) },
    };
  }
  return { objective, replicator, pivots };
}
