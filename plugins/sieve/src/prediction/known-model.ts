import { Estimator, InputError, option, runningSums, type Forecaster, type Outlook } from '@lagkit/core';
import { dot, levinsonDurbin, type Autoregression } from '@lagkit/numerics';

/** The predictors of all orders take memory that grows with the square of this. */
const MOST_LAGS = 2000;

export const boxJenkinsKnownModel = Estimator.define({
  id: 'box-jenkins-known-model',
  summary:
    'The best linear forecast from the finite past under known autocovariances: a benchmark that estimates nothing.',
  source: 'Brockwell and Davis (1991); Zagdański (2005)',
  example: 'box-jenkins-known-model(autocovariances=[1.25,0.5])',
  options: {
    autocovariances: option
      .number('At lags 0, 1, 2 and so on. Those left out are zero.')
      .list({ max: 100_000 })
      .required(),
    mean: option.number('The known mean.').default(0),
  },
  offers: ['forecaster'],
  refuses: ({ interval }) =>
    interval && !interval.traits.includes('prediction')
      ? 'it estimates nothing: use forecast or fit'
      : undefined,
  prepare({ options: { autocovariances, mean }, series }) {
    const n = series.length;
    return {
      outputs: [{ name: 'variance' }],
      estimate: (_sample, out) => void out.fill(predictorsOf(autocovariances, n, 1)[0].variance),
      forecaster: (outlook) =>
        exactForecaster(predictorsOf(autocovariances, n, outlook.horizon), mean, outlook),
    };
  },
});

/** The best predictors of each of the next values from all before it. */
function predictorsOf(autocovariances: readonly number[], n: number, horizon: number): Autoregression[] {
  if (n + horizon > MOST_LAGS) {
    throw new InputError({
      code: 'SERIES_TOO_LARGE',
      message: `The series and the horizon span ${n + horizon} steps, and the limit for a known model is ${MOST_LAGS}.`,
      hint: 'Pass only the latest values.',
    });
  }
  const fits = levinsonDurbin(new Float64Array(n + horizon).map((_, lag) => autocovariances[lag] ?? 0));
  const bad = fits.findIndex(({ variance }) => !(variance > 0));
  if (bad < 0) return fits.slice(n);
  throw new InputError({
    code: 'BAD_OPTION',
    message: `The autocovariances up to lag ${bad} are not those of any random series: they are not positive definite.`,
    hint: `Give them at every lag from 0 to ${n + horizon - 1}, unless the rest are zero.`,
  });
}

function exactForecaster(
  predictors: readonly Autoregression[],
  mean: number,
  { horizon, differences }: Outlook,
): Forecaster {
  const n = predictors[0].coefficients.length;
  // Newest first, as the coefficients are.
  const path = new Float64Array(horizon + n);
  const advance = (from: number, out: Float64Array): void => {
    for (let h = from; h < horizon; h++)
      out[h] = path[horizon - 1 - h] = dot(predictors[h].coefficients, path.subarray(horizon - h));
  };

  // The one-step errors are uncorrelated, so their effects on the later errors add in squares.
  const variances = new Float64Array(horizon);
  const effect = new Float64Array(horizon);
  predictors.forEach(({ variance }, step) => {
    path.fill(0)[horizon - 1 - step] = effect.fill(0)[step] = 1;
    advance(step + 1, effect);
    runningSums(effect, 1, differences);
    effect.forEach((weight, h) => (variances[h] += variance * weight ** 2));
  });

  return {
    refit: () => true,
    forecast({ columns: [x] }, out, sd) {
      for (let t = 0; t < n; t++) path[horizon + t] = x[n - 1 - t] - mean;
      advance(0, out);
      for (let h = 0; h < horizon; h++) {
        out[h] += mean;
        sd[h] = Math.sqrt(variances[h]);
      }
    },
  };
}
