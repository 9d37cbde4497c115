import { InputError, show, type AutoregressiveModel, type Futures, type Series } from '@lagkit/core';
import { centred, dot, variance, type Random } from '@lagkit/numerics';
import { autoregressionResiduals, continueSeries, poolSimulator } from '@lagkit/numerics/autoregression';

/** Writes a series, one array a column. */
export type DrawSeries = (random: Random, into: readonly Float64Array[]) => void;

/** A fitted autoregression, driven by its own centred residuals, drawn with replacement as whole rows. */
export interface World {
  /** Its sigma is the covariance of the residuals, which is what the replicates have. */
  readonly model: AutoregressiveModel;
  drawer(length: number): DrawSeries;
  futures(horizon: number): Futures;
}

/** Residuals this small beside the series are rounding error. */
const EXACT_FIT = 1e-9;

/** Refuses noise that is nothing beside the series it came from. */
export function requireNoise(noise: Float64Array, column: Float64Array, name: string): void {
  if (variance(noise, 0) > EXACT_FIT ** 2 * variance(column, 0)) return;
  throw new InputError({
    code: 'EXACT_FIT',
    message: `The fit reproduces ${show(name)} exactly, so the sieve has no noise to resample.`,
    hint: 'Check that this is a measured series, and not a formula or a row number.',
  });
}

/** The world of a model fitted to this series. A `level` replaces its mean. */
export function worldOf(
  fitted: AutoregressiveModel,
  { columns, names }: Series,
  burnIn: number,
  level?: number,
): World {
  const pool = autoregressionResiduals(fitted, columns).map(centred);
  pool.forEach((residuals, j) => requireNoise(residuals, columns[j], names[j]));
  const d = pool.length;
  const size = pool[0].length;
  const sigma = fitted.sigma.map((_, cell) => dot(pool[Math.floor(cell / d)], pool[cell % d]) / size);
  const mean = fitted.mean.map((own) => level ?? own);
  const model = { lags: fitted.lags, mean, coefficients: fitted.coefficients, sigma };
  return {
    model,
    drawer(length) {
      const picks = new Int32Array(burnIn + length);
      const simulate = poolSimulator(model, pool, picks.length, length);
      return (random, into) => {
        random.fillIndex(picks, size);
        simulate(picks, into);
      };
    },
    futures(horizon) {
      const picks = new Int32Array(horizon);
      return {
        drawShocks(random, out) {
          random.fillIndex(picks, size);
          for (let h = 0; h < horizon; h++) for (let j = 0; j < d; j++) out[h * d + j] = pool[j][picks[h]];
        },
        simulate: (past, shocks, out) => void continueSeries(model, past.columns, out, shocks),
      };
    },
  };
}
