import { HypothesisTest, InputError, option, pValueOption } from '@lagkit/core';
import { autocovariances } from '@lagkit/numerics';
import { chiSquareLaw, diagnosticOf, diagnosticTest, keeps, requireRows } from '../diagnostic.js';
import { centre, centredSquares, EQUAL_SIZES, lagsOption, onShocks } from './shocks.js';

/** Ljung-Box: n (n + 2) times the sum of r(j)^2 / (n - j). Box-Pierce: n times the sum of r(j)^2. */
export const portmanteau = HypothesisTest.define({
  ...diagnosticOf('shockModel', 'dependence'),
  id: 'portmanteau',
  summary: 'Tests whether a series, the residuals of a model, or their squares are autocorrelated.',
  source: 'Box and Pierce (1970); Ljung and Box (1978); McLeod and Li (1983)',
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
    const { model, n, each } = onShocks(context);
    const fitted = squares ? 0 : model.armaCoefficients;
    const { lags = Math.max(Math.min(10, Math.floor(n / 5)), fitted + 3) } = context.options;
    context.settle({ lags });
    requireRows(`portmanteau with ${lags} lags`, lags + 2, n, 'Use fewer lags.');
    if (lags <= fitted) {
      throw new InputError({
        code: 'BAD_OPTION',
        message: `With ${fitted} fitted ARMA coefficients, ${lags} lags leave no degrees of freedom.`,
        hint: `Use at least ${fitted + 1} lags.`,
      });
    }
    const [values, gamma] = [new Float64Array(n), new Float64Array(lags + 1)];
    const name = squares ? 'McLeod-Li Q' : form === 'ljung-box' ? 'Ljung-Box Q' : 'Box-Pierce Q';
    const test = diagnosticTest(context, {
      nullHypothesis: `the ${squares ? 'squared ' : ''}errors are uncorrelated up to lag ${lags}`,
      ...each(name, (u) => {
        autocovariances(squares ? centredSquares(u, values) : centre(u, values), lags, gamma);
        let sum = 0;
        for (let j = 1; j <= lags; j++)
          sum += (gamma[j] / gamma[0]) ** 2 * (form === 'ljung-box' ? (n + 2) / (n - j) : 1);
        return n * sum;
      }),
      undefinedWhen: EQUAL_SIZES,
      table: (value) => chiSquareLaw(value, lags - fitted),
      details: () => ({ observations: n, lags, degreesOfFreedom: lags - fitted }),
    });
    return { ...test, examines: ['independence'] };
  },
});
