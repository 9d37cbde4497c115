import { HypothesisTest, InputError, option, pValueOption, type TestStatistic } from '@lagkit/core';
import { dot, subtractMultiple } from '@lagkit/numerics';
import { symmetricEigenvalues } from '@lagkit/numerics/linalg';
import { normalCdf } from '@lagkit/numerics/normal';
import { weightedChiSquareTail } from '@lagkit/numerics/null-laws';
import { diagnosticOf, diagnosticTest } from '../diagnostic.js';
import { LeastSquaresView } from './auxiliary.js';

/** The exact law costs O(n^3). */
const MOST_EXACT_ROWS = 500;

/** A x, for the matrix of the numerator: x'A x is the sum of the squared differences of x. */
const timesA = (x: Float64Array): Float64Array =>
  x.map((value, t) => 2 * value - (x[t - 1] ?? value) - (x[t + 1] ?? value));

/** P(D < d) and P(D > d). */
type Tails = readonly [lower: number, upper: number];

/** D < d when the sum of (d - v) chi2(1) is positive, over the eigenvalues v of A on the space of the residuals. */
function exactTails(q: readonly Float64Array[], d: number): Tails {
  const n = q[0].length;
  const residualOf = (x: Float64Array): Float64Array => {
    for (const column of q) subtractMultiple(x, dot(column, x), column);
    return x;
  };
  const unit = (i: number): Float64Array => new Float64Array(n).fill(1, i, i + 1);
  const rows = Array.from({ length: n }, (_, i) => residualOf(timesA(residualOf(unit(i)))));
  // The regressors' own space has the eigenvalue 0, and no other is negative.
  const v = symmetricEigenvalues(rows).subarray(q.length);
  const tail = (sign: number): number =>
    weightedChiSquareTail(
      v.map((each) => sign * (d - each)),
      1,
      0,
    );
  return [tail(1), tail(-1)];
}

/** The normal law with the exact mean and variance, which follow from the traces of M A and its square. */
function normalTails(q: readonly Float64Array[], d: number): Tails {
  const n = q[0].length;
  const m = n - q.length;
  let [trace, traceOfSquare] = [2 * n - 2, 6 * n - 8];
  for (const column of q) {
    const product = timesA(column);
    trace -= dot(column, product);
    traceOfSquare += q.reduce((sum, other) => sum + dot(other, product) ** 2, -2 * dot(product, product));
  }
  const z = (d - trace / m) / Math.sqrt((2 * (m * traceOfSquare - trace ** 2)) / (m * m * (m + 2)));
  return [normalCdf(z), normalCdf(-z)];
}

const TAILS = { positive: 'less', negative: 'greater', 'two-sided': 'equal-tailed' } as const;

export const durbinWatson = HypothesisTest.define({
  ...diagnosticOf('linearModel', 'dependence'),
  id: 'durbin-watson',
  summary:
    "Tests whether a regression's errors are correlated at lag 1, with the exact law for normal errors.",
  source: 'Durbin and Watson (1950, 1971)',
  options: {
    alternative: option
      .choice('The sign of the correlation to detect.', ['positive', 'negative', 'two-sided'])
      .default('positive'),
    pValue: pValueOption,
  },
  prepare(context) {
    const { alternative } = context.options;
    const view = new LeastSquaresView(context);
    const { n, residuals: u } = view;
    if (view.model.laggedResponse) {
      throw new InputError({
        code: 'BAD_ROLES',
        message: 'A lag of the response among the regressors pulls the Durbin-Watson statistic towards 2.',
        hint: 'Use breusch-godfrey.',
      });
    }
    const table = (d: number): TestStatistic['table'] => {
      const exact = n <= MOST_EXACT_ROWS;
      const [positive, negative] = (exact ? exactTails : normalTails)(view.auxiliary.qr.q, d);
      return {
        law: exact ? 'the exact law for normal errors' : 'a normal law with the exact mean and variance',
        pValue: { positive, negative, 'two-sided': Math.min(1, 2 * Math.min(positive, negative)) }[
          alternative
        ],
      };
    };
    const test = diagnosticTest(context, {
      nullHypothesis: `the errors are ${alternative === 'two-sided' ? 'uncorrelated' : `not ${alternative}ly correlated`} at lag 1`,
      names: ['Durbin-Watson d'],
      tail: TAILS[alternative],
      compute(sample, out) {
        if (!view.fit(sample)) return;
        let sum = 0;
        for (let t = 1; t < n; t++) sum += (u[t] - u[t - 1]) ** 2;
        out[0] = sum / view.rss;
      },
      undefinedWhen: ['the residuals are all zero', 'Check that no regressor is a copy of the response.'],
      table,
      details: () => ({ observations: n }),
    });
    return { ...test, examines: ['independence'] };
  },
});
