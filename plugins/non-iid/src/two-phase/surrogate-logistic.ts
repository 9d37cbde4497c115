import { Estimator, InputError, option, show, type Sample, type Series } from '@lagkit/core';
import { isConstant } from '@lagkit/numerics';
import { columnsFor, hasGaps, oneRegressor, requireComplete } from '../columns.js';
import { ignoresPhases, phasesOf } from './phases.js';
import { biasCorrector, SurrogateSlopes } from './surrogate-slopes.js';

const METHODS = ['empirical-likelihood', 'complete-case', 'imputation', 'bootstrap-corrected'] as const;
type Method = (typeof METHODS)[number];

export const hasVariance = (method: unknown): boolean =>
  method === 'empirical-likelihood' || method === 'complete-case';

const isBinary = (column: Float64Array): boolean => column.every((value) => value === 0 || value === 1);

function requireBinary({ names, columns }: Series, y: number): void {
  if (isBinary(columns[y])) return;
  throw new InputError({
    code: 'BAD_DATA',
    message: `The response of surrogate-logistic must be 0 or 1, but ${show(names[y])} has other values.`,
    hint: 'Name the response, or recode it. To fit a continuous response, use ols.',
  });
}

/** There is no finite slope if x (2 y - 1) never changes sign. */
function requireOverlap(y: Float64Array, x: Float64Array, name: string): void {
  const signs = new Set(x.map((value, i) => Math.sign(value * (2 * y[i] - 1))));
  if (signs.has(1) && signs.has(-1)) return;
  throw new InputError({
    code: 'SEPARATION',
    message: `The sign of ${show(name)} settles the response on every row, so the logistic slope is infinite.`,
    hint: 'More rows are needed, with both outcomes.',
  });
}

function requireLine({ z }: SurrogateSlopes, name: string, method: Method): void {
  if (!isConstant(z)) return;
  throw new InputError({
    code: 'CONSTANT_SERIES',
    message: `${show(name)} is constant on the complete rows, so ${method} has no line to fit.`,
    hint: 'Use another surrogate, or method=complete-case.',
  });
}

export const surrogateLogistic = Estimator.define({
  id: 'surrogate-logistic',
  summary:
    'A logistic slope, with no intercept, when the covariate is known on a subsample and a surrogate on all.',
  source: 'Thach (1998)',
  options: {
    response: option.text('The column of 0 and 1. By default the first such.'),
    regressors: oneRegressor('The covariate. By default the column with gaps, or the next.'),
    surrogate: option.text(
      'The stand-in for the covariate, known on every row. By default the other column.',
    ),
    method: option.choice('How the incomplete rows are used.', METHODS).default('empirical-likelihood'),
    B: option.integer('The number of simulations of bootstrap-corrected; by default 100.', {
      min: 2,
      max: 100_000,
    }),
  },
  accepts: { columns: [3, Infinity], gaps: true, irregular: true, minLength: 3 },
  assumes: ['independence'],
  // The response is 0 or 1 in any units.
  equivariance: 'none',
  offers: ({ method }) => (hasVariance(method) ? ['standardErrors', 'errorDegrees', 'phases'] : ['phases']),
  refuses: ignoresPhases,
  prepare({ series, options, random, settle, warn }) {
    const { method, B = 100 } = options;
    if (options.B !== undefined && method !== 'bootstrap-corrected') {
      throw new InputError({
        code: 'INAPPLICABLE_OPTION',
        message: `B has no effect on the method ${method}.`,
        hint: 'Leave it out, or use method=bootstrap-corrected.',
      });
    }
    const { names, columns } = series;
    const roles = columnsFor(
      series,
      { response: options.response, regressors: options.regressors?.[0], surrogate: options.surrogate },
      {
        response: (free) => free.find((j) => isBinary(columns[j])),
        regressors: (free) => free.find((j) => hasGaps(columns[j])),
      },
    );
    const { response: y, regressors: x, surrogate: z } = roles;
    settle({ response: names[y], regressors: [names[x]], surrogate: names[z] });
    for (const column of [y, z]) requireComplete(series, column, 'only the covariate may be');
    requireBinary(series, y);

    const phases = phasesOf(columns[x]);
    const slopes = new SurrogateSlopes(phases).load(columns[y], columns[x], columns[z]);
    requireOverlap(slopes.y, slopes.x, names[x]);
    if (method === 'empirical-likelihood') requireOverlap(columns[y], columns[z], names[z]);
    if (!hasVariance(method)) requireLine(slopes, names[z], method);
    if (method === 'bootstrap-corrected') settle({ B });

    const slope = {
      'empirical-likelihood': () => slopes.empiricalLikelihood(),
      'complete-case': () => slopes.completeCase(),
      imputation: () => slopes.imputation(),
      'bootstrap-corrected': biasCorrector(slopes, B, random()),
    }[method];
    const fit = ({ columns }: Sample): number => (slopes.load(columns[y], columns[x], columns[z]), slope());

    const weighted = method === 'empirical-likelihood';
    if (weighted) fit(series);
    const { feasible, theta } = slopes;
    const facts = weighted && { surrogateSlope: theta, ...(feasible && { multiplier: slopes.multiplier() }) };
    if (!feasible) {
      warn(
        'OUTSIDE_CONVEX_HULL',
        `No weights on the complete rows reproduce the slope on ${show(names[z])}, so the estimate is the complete-case one.`,
      );
    }
    if (!hasVariance(method)) {
      warn(
        'RESTS_ON_A_LINE',
        `The method ${method} is biased unless ${show(names[x])} lies close to a line in ${show(names[z])}, and no interval allows for that.`,
      );
    }
    return {
      outputs: [{ name: names[x], ...(!feasible && { flags: ['infeasible'] }) }],
      estimate(sample, out) {
        out[0] = fit(sample);
      },
      ...(hasVariance(method) && {
        standardErrors(sample: Sample, out: Float64Array) {
          if (Number.isNaN(fit(sample))) out[0] = NaN;
          else
            out[0] = Math.sqrt(
              weighted ? slopes.empiricalLikelihoodVariance() : slopes.completeCaseVariance(),
            );
        },
        errorDegrees: () => phases.second.length - 1,
      }),
      phases: () => phases,
      details: () => ({ completeRows: phases.second.length, ...facts }),
    };
  },
});
