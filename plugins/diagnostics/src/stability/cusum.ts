import {
  HypothesisTest,
  InputError,
  longRunOptions,
  pValueOption,
  settleLongRun,
  type TestStatistic,
} from '@lagkit/core';
import { longRunSums } from '@lagkit/numerics/hac';
import { kolmogorovTail } from '@lagkit/numerics/null-laws';
import { diagnosticOf, diagnosticTest } from '../diagnostic.js';
import { LeastSquaresView } from '../residuals/auxiliary.js';
import { centredSquares, EQUAL_SIZES, onShocks } from '../residuals/shocks.js';
import { breakDate, warnOfDependence } from './break-date.js';

/** The farthest that partial sums stray from zero, and after how many terms. */
class Excursion {
  at = 1;

  of(x: Float64Array): number {
    let sum = 0;
    let farthest = 0;
    for (let t = 0; t < x.length; t++) {
      sum += x[t];
      if (Math.abs(sum) <= farthest) continue;
      farthest = Math.abs(sum);
      this.at = t + 1;
    }
    return farthest;
  }
}

const kolmogorovLaw = (value: number): TestStatistic['table'] => ({
  law: 'Kolmogorov',
  pValue: kolmogorovTail(value),
});

/** The greatest partial sum of the residuals, over s sqrt(n). */
export const olsCusum = HypothesisTest.define({
  ...diagnosticOf('linearModel', 'break'),
  id: 'ols-cusum',
  summary: "Tests whether the level of a series, or of a regression's errors, drifts or shifts.",
  source: 'Ploberger and Krämer (1992)',
  options: { pValue: pValueOption },
  prepare(context) {
    const view = new LeastSquaresView(context);
    const { n, k, residuals } = view;
    if (!view.model.intercept) {
      throw new InputError({
        code: 'BAD_ROLES',
        message: 'ols-cusum needs a free intercept, so that the residuals sum to zero.',
        hint: 'Keep the intercept, or use nyblom-hansen.',
      });
    }
    const excursion = new Excursion();
    const test = diagnosticTest(context, {
      nullHypothesis: 'the level of the errors is the same throughout',
      names: ['OLS CUSUM'],
      compute(sample, out) {
        if (view.fit(sample)) out[0] = excursion.of(residuals) / Math.sqrt((n * view.rss) / (n - k));
      },
      undefinedWhen: ['the residuals are all zero', 'Check that no regressor is a copy of the response.'],
      table: kolmogorovLaw,
      details: () => ({ observations: n, ...breakDate(context, n, excursion.at) }),
    });
    warnOfDependence(context, residuals, excursion.at);
    return test;
  },
});

/** The greatest partial sum of w = u^2 - mean(u^2), over the root of n times the long-run variance of w. */
export const cusumSquares = HypothesisTest.define({
  ...diagnosticOf('shockModel', 'variance'),
  id: 'cusum-squares',
  summary: "Tests whether the variance of a series, or of a model's errors, changed at an unknown date.",
  source: 'Deng and Perron (2008)',
  options: { ...longRunOptions, pValue: pValueOption },
  prepare(context) {
    const { model, n, each } = onShocks(context);
    const onData = model.shocks.map((u) => centredSquares(u, new Float64Array(n)));
    const defined = onData.every((w) => !Number.isNaN(w[0]));
    const longRun = defined ? settleLongRun('cusum-squares', context, onData) : undefined;
    const sums = longRun && longRunSums(n, 1, longRun);
    const [squares, variance] = [[new Float64Array(n)], Float64Array.of(NaN)];
    const excursion = new Excursion();
    return diagnosticTest(context, {
      nullHypothesis: 'the variance of the errors is the same throughout',
      ...each('CUSUM of squares', (u) => {
        const farthest = excursion.of(centredSquares(u, squares[0]));
        sums?.(squares, variance);
        return farthest / Math.sqrt(variance[0]);
      }),
      undefinedWhen: EQUAL_SIZES,
      table: kolmogorovLaw,
      details: () => ({
        observations: n,
        bandwidth: longRun?.bandwidth,
        ...(onData.length === 1 && breakDate(context, n, excursion.at)),
      }),
    });
  },
});
