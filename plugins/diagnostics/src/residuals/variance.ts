// Tests that regress the squared residuals on what might move their variance.
import { HypothesisTest, InputError, option, pValueOption } from '@lagkit/core';
import {
  chiSquareLaw,
  diagnosticOf,
  diagnosticTest,
  requireRows,
  type DiagnosticContext,
} from '../diagnostic.js';
import { Auxiliary, LeastSquaresView } from './auxiliary.js';
import { centredSquares, EQUAL_SIZES, lagsOption, onShocks } from './shocks.js';

/** (n - m) R^2 of u^2 on a constant and m of its lags, with the first m rows dropped. */
export const archLm = HypothesisTest.define({
  ...diagnosticOf('shockModel', 'variance'),
  id: 'arch-lm',
  summary: 'Tests whether large values, or large residuals of a model, come in clusters.',
  source: 'Engle (1982)',
  options: { lags: lagsOption('The lags of the squares. By default min(5, n / 5).'), pValue: pValueOption },
  prepare(context) {
    const { n, each } = onShocks(context);
    const { lags = Math.max(1, Math.min(5, Math.floor(n / 5))) } = context.options;
    context.settle({ lags });
    requireRows(`arch-lm with ${lags} lags`, 2 * lags + 2, n, 'Use fewer lags.');
    const squares = new Float64Array(n);
    const lagged = Array.from({ length: lags + 1 }, (_, j) => squares.subarray(lags - j, n - j));
    const auxiliary = new Auxiliary(n - lags, lags + 1);
    return diagnosticTest(context, {
      nullHypothesis: `the variance of the errors does not depend on their last ${lags === 1 ? 'value' : `${lags} values`}`,
      ...each('ARCH LM', (u) => {
        centredSquares(u, squares);
        auxiliary.startWithConstant();
        for (let j = 1; j <= lags; j++) auxiliary.qr.add(lagged[j]);
        return auxiliary.fit(lagged[0], 1);
      }),
      undefinedWhen: EQUAL_SIZES,
      table: (value) => chiSquareLaw(value, lags),
      details: () => ({ observations: n - lags, lags, degreesOfFreedom: lags }),
    });
  },
});

interface Variables {
  readonly name: string;
  readonly words: string;
  /** How many there may be, for k regressors beside a constant. */
  count(k: number): number;
  add(auxiliary: Auxiliary, view: LeastSquaresView): void;
}

const MOST_VARIABLES = 1000;

/** n R^2 of u^2 on a constant and the variables: Koenker's form, which does not need normal errors. */
function varianceRegression(
  context: DiagnosticContext,
  { name, words, count, add }: Variables,
): HypothesisTest {
  const view = new LeastSquaresView(context);
  const { n } = view;
  const most = count(view.k - Number(view.model.intercept));
  requireRows(
    `${name} with ${most} variables`,
    most + 2,
    n,
    'Fit fewer terms, or use breusch-pagan(variables=fitted).',
  );
  if (most > MOST_VARIABLES) {
    throw new InputError({
      code: 'BAD_ROLES',
      message: `${name} would have ${most} variables, and the limit is ${MOST_VARIABLES}.`,
      hint: 'Use breusch-pagan.',
    });
  }
  const auxiliary = new Auxiliary(n, most + 2);
  const squares = new Float64Array(n);
  return diagnosticTest(context, {
    nullHypothesis: `the variance of the errors does not depend on ${words}`,
    names: [name],
    compute(sample, out) {
      if (!view.fit(sample)) return;
      auxiliary.startWithConstant();
      add(auxiliary, view);
      out[0] = auxiliary.fit(centredSquares(view.residuals, squares), 1);
    },
    undefinedWhen: [
      'there is no regressor beside the constant, or the residuals all have one size',
      'Name regressors; or, for the variance of a series over time, use arch-lm or cusum-squares.',
    ],
    table: (value) => chiSquareLaw(value, auxiliary.qr.rank - 1),
    details: () => ({ observations: n, degreesOfFreedom: auxiliary.qr.rank - 1 }),
  });
}

const LEVELS: Variables = {
  name: 'Breusch-Pagan LM',
  words: 'the regressors',
  count: (k) => k,
  add({ qr }, { model }) {
    for (const column of model.regressors) qr.add(column);
  },
};

const SQUARED_FIT: Variables = {
  name: 'Breusch-Pagan LM',
  words: 'the square of the fitted value',
  count: () => 1,
  add({ qr, column }, { model, residuals }) {
    for (let t = 0; t < column.length; t++) column[t] = (model.response[t] - residuals[t]) ** 2;
    qr.add(column);
  },
};

const PRODUCTS: Variables = {
  name: 'White LM',
  words: 'the regressors, their squares or their products',
  count: (k) => (k * (k + 3)) / 2,
  add(auxiliary, view) {
    LEVELS.add(auxiliary, view);
    // Products of the orthonormal columns span the same space, with no loss to a high level.
    const { qr, column } = auxiliary;
    const { q, rank } = qr;
    for (let i = 1; i < rank; i++) {
      for (let j = i; j < rank; j++) {
        for (let t = 0; t < column.length; t++) column[t] = q[i][t] * q[j][t];
        qr.add(column);
      }
    }
  },
};

export const breuschPagan = HypothesisTest.define({
  ...diagnosticOf('linearModel', 'variance'),
  id: 'breusch-pagan',
  summary: "Tests whether the variance of a regression's errors moves with the regressors.",
  source: 'Breusch and Pagan (1979); Koenker (1981)',
  equivariance: 'scale',
  options: {
    variables: option
      .choice('What the variance may depend on: the regressors, or the square of the fitted value.', [
        'regressors',
        'fitted',
      ])
      .default('regressors'),
    pValue: pValueOption,
  },
  prepare: (context) =>
    varianceRegression(context, context.options.variables === 'fitted' ? SQUARED_FIT : LEVELS),
});

export const white = HypothesisTest.define({
  ...diagnosticOf('linearModel', 'variance'),
  id: 'white',
  summary:
    "Tests whether the variance of a regression's errors moves with the regressors, their squares or products.",
  source: 'White (1980)',
  options: { pValue: pValueOption },
  prepare: (context) => varianceRegression(context, PRODUCTS),
});
