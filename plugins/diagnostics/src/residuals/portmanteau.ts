import { HypothesisTest, InputError, option, pValueOption } from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { GrowingQr } from '@lagkit/numerics/linalg';
import { chiSquareLaw, diagnosticOf, diagnosticTest, keeps, requireRows } from '../diagnostic.js';
import { centre, centredSquares, EQUAL_SIZES, lagsOption, onShocks } from './shocks.js';

/**
 * Ljung-Box: n (n + 2) times the sum of r(j)^2 / (n - j). Box-Pierce: n times the sum of r(j)^2. For several series,
 * r(j)^2 is tr(C(j)' C(0)^-1 C(j) C(0)^-1), and n + 2 becomes n (Hosking 1980).
 */
export const portmanteau = HypothesisTest.define({
  ...diagnosticOf('shockModel', 'dependence'),
  id: 'portmanteau',
  summary: 'Tests whether a series, the residuals of a model, or their squares are autocorrelated.',
  source: 'Box and Pierce (1970); Ljung and Box (1978); McLeod and Li (1983); Hosking (1980)',
  options: {
    lags: lagsOption(
      'The autocorrelations to use. By default min(10, n / 5), and at least 3 more than the ARMA coefficients.',
    ),
    form: option.choice('The weights of the lags.', ['ljung-box', 'box-pierce']).default('ljung-box'),
    squares: option.boolean("Tests the squares: McLeod and Li's test of a changing variance.").default(false),
    pValue: pValueOption,
  },
  refuses: (combination, { squares }) => keeps(squares ? 'variance' : 'dependence', combination),
  prepare(context) {
    const { form, squares } = context.options;
    const { model, n, refit } = onShocks(context);
    const d = model.shocks.length;
    const fitted = squares ? 0 : model.armaCoefficients;
    /** The lags that the fit uses up. */
    const spent = Math.floor(fitted / d);
    const { lags = Math.max(Math.min(10, Math.floor(n / 5)), spent + 3) } = context.options;
    context.settle({ lags });
    requireRows(`portmanteau with ${lags} lags`, lags + 2, n, 'Use fewer lags.');
    if (lags <= spent) {
      throw new InputError({
        code: 'BAD_OPTION',
        message: `With ${fitted} fitted ARMA coefficients, ${lags} lags leave no degrees of freedom.`,
        hint: `Use at least ${spent + 1} lags.`,
      });
    }
    const degreesOfFreedom = d * (d * lags - fitted);
    const [values, qr] = [new Float64Array(n), new GrowingQr(n, d)];
    const later = qr.q.map((column) => Array.from({ length: lags + 1 }, (_, j) => column.subarray(j)));
    const factor = form === 'box-pierce' ? undefined : d === 1 ? n + 2 : n;
    const test = diagnosticTest(context, {
      nullHypothesis: `the ${squares ? 'squared ' : ''}errors are uncorrelated up to lag ${lags}`,
      names: [squares ? 'McLeod-Li Q' : form === 'ljung-box' ? 'Ljung-Box Q' : 'Box-Pierce Q'],
      compute(sample, out) {
        if (!refit(sample)) return;
        qr.rank = 0;
        for (const u of model.shocks)
          if (!qr.add(squares ? centredSquares(u, values) : centre(u, values))) return;
        // Between orthonormal columns, a lagged product is a correlation.
        let sum = 0;
        for (let j = 1; j <= lags; j++) {
          const weight = factor ? factor / (n - j) : 1;
          for (let a = 0; a < d; a++)
            for (let b = 0; b < d; b++) sum += weight * dot(later[a][j], qr.q[b]) ** 2;
        }
        out[0] = n * sum;
      },
      undefinedWhen: EQUAL_SIZES,
      table: (value) => chiSquareLaw(value, degreesOfFreedom),
      details: () => ({ observations: n, lags, degreesOfFreedom }),
    });
    return { ...test, examines: ['independence'] };
  },
});
