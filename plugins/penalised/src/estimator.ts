import {
  collinearColumn,
  designOf,
  designOptions,
  InputError,
  option,
  requireAtMostOne,
  requireErrors,
  requireRows,
  roomByLength,
  show,
  warnOfOwnLags,
  type Combination,
  type Context,
  type Design,
  type Estimator,
  type OptionValues,
  type Series,
} from '@lagkit/core';
import { GrowingQr } from '@lagkit/numerics/linalg';
import { crossValidate } from './cross-validation.js';
import { Gram } from './gram.js';
import type { Penalty } from './penalty.js';
import { PenalisedSolver } from './solver.js';

const [FEWEST_ROWS, USUAL_FOLDS] = [4, 10];

export const penaltyOptions = {
  ...designOptions,
  lambda: option.number(
    'The weight of the penalty, on the scale of a sum of squares. By default by cross-validation.',
    {
      min: 0,
      max: 1e200,
    },
  ),
  standardize: option.boolean(
    'Penalises each slope times the standard deviation of its column. By default only if lambda is not given.',
  ),
  folds: option.integer(
    'The runs of consecutive rows that cross-validation leaves out in turn. By default 10.',
    {
      min: 2,
      max: 100,
    },
  ),
};

type Setting = Context<OptionValues<typeof penaltyOptions>> & { readonly series: Series };

/** What ridge and the lasso declare alike. */
export const penalisedDeclaration = {
  accepts: { columns: [1, Infinity], minLength: FEWEST_ROWS },
  assumes: ['stationarity'],
  traits: ['timed', 'penalised'],
  warns: ({ estimator, interval, test }: Combination, { lambda }: { readonly lambda?: number }) =>
    (interval ?? test) && lambda !== 0
      ? {
          code: 'BIASED_ESTIMATE',
          message: `${estimator?.id} shrinks its estimates towards zero, and nothing here undoes that or allows for choosing lambda. Limits and p-values describe how the shrunken estimate varies, not where the true coefficient lies. For that, use ols.`,
        }
      : undefined,
} as const;

function chooseLambda(
  penalty: Penalty,
  { series, options, note, warn }: Setting,
  design: Design,
  gramFor: (n: number) => Gram,
): number {
  const n = design.rows.length;
  const folds = options.folds ?? Math.min(USUAL_FOLDS, n);
  const lambdas = penalty.candidates(gramFor(n).load(design.reader(n)(series)));
  const errors = crossValidate(penalty, lambdas, folds, { series, design, gramFor });
  const best = errors.indexOf(Math.min(...errors));
  note(
    `lambda = ${Number(lambdas[best].toPrecision(4))} was chosen by cross-validation on ${folds} runs of consecutive rows.`,
  );
  if (best === 0)
    warn(
      'NO_PREDICTIVE_POWER',
      'Cross-validation chose the heaviest penalty: the regressors do not help to predict the response.',
    );
  return lambdas[best];
}

function noFit({ id }: Penalty, { names }: Design, x: readonly Float64Array[]): InputError {
  const redundant = new GrowingQr(x[0].length, x.length).factorise(x);
  if (redundant >= 0) {
    const { code, message } = collinearColumn(names, redundant);
    return new InputError({
      code,
      message,
      hint: 'Leave it out, or use a larger lambda with the usual method.',
    });
  }
  return new InputError({
    code: 'NO_CONVERGENCE',
    message: `${id} finds no solution: the regressors are nearly collinear, and the penalty is too light to settle the matter.`,
    hint: 'Use a larger lambda, or leave out a regressor.',
  });
}

/** A penalised regression, with lambda and the scales of the penalty settled on the data. `fitted` may stand in for it once they are. */
export function penalisedEstimator(penalty: Penalty, setting: Setting, fitted = penalty): Estimator {
  const { series, options, settle } = setting;
  requireAtMostOne(penalty.id, { lambda: options.lambda, folds: options.folds });
  const design = designOf(series, options);
  const { names, rows, intercept, response, laggedResponse } = design;
  const k = names.length - Number(intercept);
  requireRows(rows.length, FEWEST_ROWS);
  if (k === 0) {
    throw new InputError({
      code: 'BAD_ROLES',
      message: `${penalty.id} has nothing to penalise: there is no regressor but the intercept.`,
      hint: `Supply more columns, or name lags, as in regressors=${response.name}@1..4.`,
    });
  }
  warnOfOwnLags(series, design, setting.warn);
  const standardize = options.standardize ?? options.lambda === undefined;
  const gramFor = (n: number): Gram => new Gram(n, k, intercept, standardize);
  const lambda = options.lambda ?? chooseLambda(penalty, setting, design, gramFor);
  settle({ lambda, standardize, folds: undefined });

  // Lambda weighs against a sum over the rows, so a shorter sample takes its share.
  const solverOf = (n: number) => new PenalisedSolver(fitted, design, gramFor(n), lambda * (n / rows.length));
  const onData = solverOf(rows.length);
  const { y, x } = onData.read(series);
  if (!onData.fit(series) || !onData.select()) throw noFit(penalty, design, x);
  const { residuals, coefficients } = onData;
  const active = Array.from(onData.active.subarray(0, onData.count));
  const dropped = names.filter((_, j) => !active.includes(j));
  const requireRoomForErrors = (): void => {
    requireRows(rows.length, active.length + 1);
    requireErrors(response.name, y, residuals);
    if (active.length > 0) return;
    throw new InputError({
      code: 'NOTHING_SELECTED',
      message: `${penalty.id} drops all of ${show(names)}, so there is nothing to put limits on.`,
      hint: 'Use a smaller lambda, or ask only for the fit.',
    });
  };

  const solverFor = roomByLength(design, solverOf);
  return {
    outputs: names.map((name) => ({
      name,
      ...(dropped.includes(name) && { flags: ['not-selected'], withoutLimits: true }),
    })),
    estimate(sample, out) {
      const solver = sample === series ? onData : solverFor(sample);
      if (solver === onData || solver.fit(sample)) out.set(solver.coefficients);
      else out.fill(NaN);
    },
    cases: () => rows,
    influence(sample, into) {
      if (sample === series) requireRoomForErrors();
      solverFor(sample).influence(sample, into);
    },
    workingModel() {
      requireRoomForErrors();
      const columns = active.map((j) => x[j]);
      const diagonal = onData.curvatures.slice(0, active.length);
      return {
        active,
        design: columns,
        residuals,
        penalty: diagonal,
        response: y,
        regressors: columns,
        laggedResponse,
      };
    },
    residuals: () => ({ column: response.column, rows, residuals }),
    details: () => ({
      observations: rows.length,
      lambda,
      rss: residuals.reduce((sum, residual) => sum + residual ** 2, 0),
      ...(fitted.selector && { selected: coefficients.length - dropped.length - Number(intercept) }),
    }),
  };
}
