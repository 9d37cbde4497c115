// Tests that add columns to the regression itself.
import { HypothesisTest, option, pValueOption } from '@lagkit/core';
import { dot, mean } from '@lagkit/numerics';
import { chiSquareLaw, diagnosticOf, diagnosticTest, fLaw, requireRows } from '../diagnostic.js';
import { LeastSquaresView } from './auxiliary.js';
import { lagsOption } from './shocks.js';

/** n R^2 of u on X and m lags of u. Lags before the sample are 0, and all n rows are kept. */
export const breuschGodfrey = HypothesisTest.define({
  ...diagnosticOf('linearModel', 'dependence'),
  id: 'breusch-godfrey',
  summary: "Tests whether a regression's errors are autocorrelated. It allows lags of the response.",
  source: 'Breusch (1978); Godfrey (1978)',
  example: 'breusch-godfrey(lags=4)',
  options: {
    lags: lagsOption('The lags of the residuals.').default(1),
    form: option
      .choice('The statistic: n R squared, or an F ratio.', ['chi-square', 'F'])
      .default('chi-square'),
    pValue: pValueOption,
  },
  prepare(context) {
    const { lags, form } = context.options;
    const view = new LeastSquaresView(context, lags);
    const { n, k, auxiliary, residuals } = view;
    requireRows(`breusch-godfrey with ${lags} lags`, k + lags + 1, n, 'Use fewer lags.');
    const { qr, column } = auxiliary;
    const degrees = (): number[] => [qr.rank - k, n - qr.rank];
    const test = diagnosticTest(context, {
      nullHypothesis: `the errors are uncorrelated up to lag ${lags}`,
      names: [form === 'F' ? 'Breusch-Godfrey F' : 'Breusch-Godfrey LM'],
      compute(sample, out) {
        if (!view.fit(sample)) return;
        for (let j = 1; j <= lags; j++) {
          for (let t = 0; t < n; t++) column[t] = t < j ? 0 : residuals[t - j];
          qr.add(column);
        }
        const lm = auxiliary.fit(residuals, k);
        out[0] = form === 'F' ? auxiliary.fRatio(k) : lm;
      },
      undefinedWhen: [
        'the lagged residuals add nothing to the regressors, or fit exactly',
        'Use portmanteau.',
      ],
      table: (value) => (form === 'F' ? fLaw(value, degrees()) : chiSquareLaw(value, degrees()[0])),
      details: () => ({ observations: n, lags, degreesOfFreedom: form === 'F' ? degrees() : degrees()[0] }),
    });
    return { ...test, examines: ['independence'] };
  },
});

export const reset = HypothesisTest.define({
  ...diagnosticOf('linearModel', 'dependence'),
  id: 'reset',
  summary:
    'Tests whether powers of the fitted values improve a regression, as they do if the relation is curved.',
  source: 'Ramsey (1969)',
  options: {
    powers: option.integer('The powers to add.', { min: 2, max: 8 }).list({ max: 7 }).default([2, 3]),
    pValue: pValueOption,
  },
  prepare(context) {
    const powers = [...new Set(context.options.powers)].sort();
    const view = new LeastSquaresView(context, powers.length);
    const { n, k, auxiliary, residuals } = view;
    requireRows('reset', k + powers.length + 1, n, 'Use fewer powers or terms.');
    const { qr, column } = auxiliary;
    const fitted = new Float64Array(n);
    // Centring is more accurate, and leaves the span alone if every lower power is there.
    const mayCentre = view.model.intercept && powers.every((power, i) => power === i + 2);
    const degrees = (): number[] => [qr.rank - k, n - qr.rank];
    return diagnosticTest(context, {
      nullHypothesis: 'the response is linear in the regressors',
      names: ['RESET F'],
      compute(sample, out) {
        if (!view.fit(sample) || (k === 1 && view.model.intercept)) return;
        for (let t = 0; t < n; t++) fitted[t] = view.model.response[t] - residuals[t];
        const level = mayCentre ? mean(fitted) : 0;
        for (let t = 0; t < n; t++) fitted[t] -= level;
        const scale = Math.sqrt(dot(fitted, fitted) / n);
        for (const power of powers) {
          for (let t = 0; t < n; t++) column[t] = (fitted[t] / scale) ** power;
          qr.add(column);
        }
        auxiliary.fit(residuals, k);
        out[0] = auxiliary.fRatio(k);
      },
      undefinedWhen: [
        'powers of the fitted values add nothing to the regressors',
        'Name a regressor that takes more than two values.',
      ],
      table: (value) => fLaw(value, degrees()),
      details: () => ({ observations: n, degreesOfFreedom: degrees() }),
    });
  },
});
