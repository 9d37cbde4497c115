import {
  capability,
  HypothesisTest,
  InputError,
  IntervalMethod,
  option,
  sideOption,
  type Combination,
  type Context,
  type Fit,
  type Series,
} from '@lagkit/core';
import { mean, variance } from '@lagkit/numerics';
import { invertPivot, pivotPValue } from '@lagkit/numerics/saddlepoint';
import { requireReach } from '../estimators/checks.js';
import { tailAreas } from '../side.js';
import { oneLagTails } from './tails.js';

/** Only Burg's tails are monotone in phi, and estimating the mean changes them greatly in a short series. */
function unsuited({ estimator }: Combination): string | undefined {
  if (!estimator) return undefined;
  const { id, options } = estimator;
  const { lags, order, c1 = 0.5, c2 = 0.5, mle, demean } = options;
  const single = order === 1 || (Array.isArray(lags) && lags.length === 1);
  const isBurg =
    id === 'one-lag'
      ? c1 === 0.5 && c2 === 0.5 && !mle
      : single && (id === 'subset-burg' || id === 'subset-nuttall-strand');
  if (!isBurg) return "it is for Burg's estimator on one lag, such as one-lag(lag=1, demean=false)";
  return demean
    ? 'it needs a mean that is known, not estimated: subtract it, and set demean=false'
    : undefined;
}

/** The tails of the estimator at its observed value, as a function of the true phi. */
function pivotOf({ series, fit, warn }: Pick<Context<object>, 'warn'> & { series: Series; fit?: Fit }) {
  const { lags, coefficients } = capability(fit, 'autoregression')();
  const [lag] = lags;
  const [estimate] = coefficients;
  requireReach(series, lag, lag + 1);
  const [values] = series.columns;
  if (mean(values) ** 2 > 4 * variance(values)) {
    warn(
      'NONZERO_MEAN',
      `The mean is taken to be 0, but the values average ${mean(values).toPrecision(3)}, far from 0 for their spread. Subtract the known mean, or estimate it and use the default interval.`,
    );
  }
  const design = { n: series.length, lag, c1: 0.5, c2: 0.5 };
  return { lag, estimate, tails: (phi: number) => oneLagTails(design, phi, estimate) };
}

const SHARED = {
  source: 'Trindade (2000); Lugannani and Rice (1980)',
  accepts: { columns: [1, 1] },
  needs: { estimator: ['autoregression'], resampler: false, replicates: false },
  equivariance: 'scale',
  refuses: unsuited,
} as const;

/** On the logit scale: phi within 3e-8 of -1 or 1, past which the pivots lose their accuracy. */
const REACH = 18;

export const oneLagSaddlepointInterval = IntervalMethod.define({
  id: 'one-lag-saddlepoint-interval',
  summary:
    'A small-sample interval for one Gaussian autoregressive coefficient, with the mean known. No resampling.',
  options: { side: sideOption },
  ...SHARED,
  prepare(context) {
    const { estimate, tails } = pivotOf(context);
    return {
      infer({ level }) {
        const pivot = { tails, start: estimate, range: [-1, 1], reach: REACH } as const;
        const areas = tailAreas(level, context.options.side);
        const { lower, upper } = invertPivot(pivot, areas);
        if (lower.status === 'failed' || upper.status === 'failed') {
          throw new InputError({
            code: 'NO_SADDLEPOINT',
            message: `The saddlepoint approximation breaks down at an estimate of ${estimate}.`,
            hint: 'The series is all but a random walk or a cycle. Try the diff transform.',
          });
        }
        const atEnd =
          (areas.below > 0 && lower.status !== 'found') || (areas.above > 0 && upper.status !== 'found');
        return {
          limits: [{ lower: lower.value, upper: upper.value, ...(atEnd && { flags: ['boundary'] }) }],
        };
      },
    };
  },
});

export const oneLagSaddlepoint = HypothesisTest.define({
  id: 'one-lag-saddlepoint',
  summary: 'A small-sample test of one Gaussian autoregressive coefficient, with the mean known.',
  example: 'one-lag-saddlepoint(nullValue=0.5)',
  options: {
    nullValue: option.number('The coefficient under the null.', { above: -1, below: 1 }).default(0),
    alternative: option
      .choice('greater and less are one-sided; equal-tailed doubles the smaller tail.', [
        'equal-tailed',
        'greater',
        'less',
      ])
      .default('equal-tailed'),
  },
  ...SHARED,
  prepare(context) {
    const { nullValue, alternative } = context.options;
    const { lag, estimate, tails } = pivotOf(context);
    return {
      nullHypothesis: `the coefficient of lag ${lag} is ${nullValue}`,
      test: () => ({
        estimates: [
          { name: `lag ${lag}`, value: estimate, pValue: pivotPValue(tails(nullValue), alternative) },
        ],
      }),
    };
  },
});
