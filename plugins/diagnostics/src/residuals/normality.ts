import {
  capability,
  HypothesisTest,
  pValueOption,
  resampledNull,
  shockResampler,
  type ShockModel,
  type ShockScheme,
} from '@lagkit/core';
import { dot, mean } from '@lagkit/numerics';
import { choleskyInPlace } from '@lagkit/numerics/linalg';
import { chiSquareLaw, diagnosticOf, diagnosticTest } from '../diagnostic.js';
import { onShocks } from './shocks.js';

/** Normal shocks with the covariance of the model's own. */
function gaussianShocks({ shocks, rows }: ShockModel): ShockScheme {
  const d = shocks.length;
  const factor = new Float64Array(d * d);
  return {
    update() {
      for (let i = 0; i < d; i++)
        for (let j = 0; j <= i; j++) factor[i * d + j] = dot(shocks[i], shocks[j]) / rows.length;
      if (!choleskyInPlace(factor, d)) factor.fill(NaN);
    },
    draw(random, out) {
      for (let i = 0; i < d; i++) random.fillNormal(out[i]);
      for (let i = d - 1; i >= 0; i--) {
        for (let t = 0; t < rows.length; t++) {
          let sum = 0;
          for (let j = 0; j <= i; j++) sum += factor[i * d + j] * out[j][t];
          out[i][t] = sum;
        }
      }
    },
  };
}

/** n (S^2 / 6 + (K - 3)^2 / 24), for the skewness S and kurtosis K with divisor n. */
function statistic(u: Float64Array): number {
  const n = u.length;
  const level = mean(u);
  let m2 = 0;
  let m3 = 0;
  let m4 = 0;
  for (let t = 0; t < n; t++) {
    const e = u[t] - level;
    const square = (e * e) / n;
    m2 += square;
    m3 += square * e;
    m4 += square * e * e;
  }
  return n * ((m3 / m2 ** 1.5) ** 2 / 6 + (m4 / m2 ** 2 - 3) ** 2 / 24);
}

export const jarqueBera = HypothesisTest.define({
  ...diagnosticOf('shockModel', 'dependence'),
  id: 'jarque-bera',
  summary:
    'Tests whether a series, or the residuals of a model, have the skewness and kurtosis of a normal law.',
  source: 'Jarque and Bera (1987)',
  options: { pValue: pValueOption.default('table') },
  // Resampled residuals would not be normal, so the bootstrap draws its own.
  needs: ({ pValue }) => ({
    estimator: ['shockModel'],
    resampler: false,
    replicates: pValue === 'table' ? false : 999,
  }),
  prepare(context) {
    const { series, fit, options } = context;
    const { n, each } = onShocks(context);
    const statistics = each('Jarque-Bera', statistic);
    const resampler =
      options.pValue === 'table' ? undefined : shockResampler(capability(fit, 'shockModel'), gaussianShocks);
    return diagnosticTest(context, {
      nullHypothesis: 'the errors are normally distributed',
      ...statistics,
      undefinedWhen: ['the residuals are constant', 'Check that this is the right column.'],
      table: (value) => chiSquareLaw(value, 2),
      details: () => ({ observations: n, degreesOfFreedom: 2 }),
      simulation: resampledNull({ series, resampler }, options.pValue, statistics.compute),
    });
  },
});
