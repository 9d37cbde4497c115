import { Estimator, InputError, MAX_VALUES, option, type Sample } from '@lagkit/core';
import { laggedProducts } from '@lagkit/numerics/linalg';
import {
  average,
  Cases,
  covariance,
  displacedCorrelation,
  requireDistinct,
  room,
  withinOne,
} from './cases.js';
import { statistic, STATISTIC_OFFERS } from './statistic.js';

const FEWEST_PAIRS = 2;

/**
 * Writes (x[t] - centre) (x[t - lag] - centre) for each row t, or 0 where the earlier value is missing or before the
 * start, and returns the number of true pairs.
 */
function pairProducts(
  x: Float64Array,
  rows: Int32Array,
  lag: number,
  centre: number,
  out: Float64Array,
): number {
  let pairs = 0;
  for (let i = 0; i < rows.length; i++) {
    const t = rows[i];
    const paired = t >= lag && !Number.isNaN(x[t - lag]);
    out[i] = paired ? (x[t] - centre) * (x[t - lag] - centre) : 0;
    if (paired) pairs++;
  }
  return pairs;
}

/** How fast the mean of those products falls as the centre rises: nearly 0, but for the ends and the gaps. */
function pullOfCentre(x: Float64Array, rows: Int32Array, lag: number, centre: number): number {
  let sum = 0;
  for (let i = 0; i < rows.length; i++) {
    const t = rows[i];
    if (t >= lag && !Number.isNaN(x[t - lag])) sum += x[t] - centre + (x[t - lag] - centre);
  }
  return sum / rows.length;
}

export const autocorrelation = Estimator.define({
  id: 'autocorrelation',
  summary: 'The sample autocorrelation at one lag or several, with divisor n at every lag.',
  source: 'Standard; with gaps, Parzen (1963)',
  example: 'autocorrelation(lags=[1,2])',
  options: {
    lags: option.integer('The lags.', { min: 1, max: MAX_VALUES }).list({ max: 1000 }).default([1]),
  },
  accepts: { gaps: true, minLength: 4 },
  equivariance: 'affine',
  traits: ['timed'],
  offers: [...STATISTIC_OFFERS, 'displaced', 'valueUnder'],
  prepare({ series, options: { lags } }) {
    requireDistinct('autocorrelation', 'lags', lags);
    const cases = new Cases(series);
    const n = cases.rows.length;
    const productRoom = room();
    // Without gaps there are n - lag pairs, and this is 1. With them it makes up for the pairs that they break.
    const inflation = lags.map((lag) => {
      const pairs = pairProducts(series.columns[0], cases.rows, lag, 0, productRoom(n));
      if (pairs >= FEWEST_PAIRS) return (n * (series.length - lag)) / (pairs * series.length);
      throw new InputError({
        code: 'LAG_TOO_LARGE',
        message: `Lag ${lag} needs at least ${FEWEST_PAIRS} pairs of values that far apart, but the series has ${pairs}.`,
        hint: n < series.length ? 'Use a lag that the gaps leave pairs for.' : `Use lags below ${n - 1}.`,
        details: { lag, pairs },
      });
    });
    const productsAt = ({ columns, rows = cases.rows }: Sample, k: number, centre: number): Float64Array => {
      const products = productRoom(rows.length);
      pairProducts(columns[0], rows, lags[k], centre, products);
      return products;
    };

    // A whole series with no gaps takes the SIMD sums.
    const sumsOfWhole = n === series.length ? laggedProducts([0, ...lags], 1, true) : undefined;
    const [level, sums] = [new Float64Array(1), new Float64Array(lags.length + 1)];

    const estimator = statistic(series, cases, {
      outputs: lags.map((lag) => ({ name: `autocorrelation(${lag})` })),
      estimate(sample, out, weights) {
        if (sumsOfWhole && !weights && !sample.rows) {
          sumsOfWhole(sample.columns, level, sums);
          for (let k = 0; k < lags.length; k++) out[k] = sums[k + 1] / sums[0];
          return;
        }
        const x = cases.values(sample);
        const centre = average(x, weights);
        const g0 = covariance(x, x, weights);
        for (let k = 0; k < lags.length; k++)
          out[k] =
            g0 > 0 ? withinOne((inflation[k] * average(productsAt(sample, k, centre), weights)) / g0) : NaN;
      },
      // L = (d[t] d[t - lag] - pull d[t] - r d[t]^2) / g0, for the deviations d from the mean.
      influence(sample, into) {
        const x = cases.values(sample);
        const centre = average(x);
        const g0 = covariance(x, x);
        for (let k = 0; k < lags.length; k++) {
          const products = productsAt(sample, k, centre);
          const r = (inflation[k] * average(products)) / g0;
          const L = into[k];
          const pull = pullOfCentre(sample.columns[0], sample.rows ?? cases.rows, lags[k], centre);
          for (let i = 0; i < x.length; i++) {
            const d = x[i] - centre;
            L[i] = (inflation[k] * (products[i] - pull * d) - r * d * d) / g0;
          }
        }
      },
    });
    return {
      ...estimator,
      displaced: (output, shift) => displacedCorrelation(estimator.onData()[output], shift),
      valueUnder(process) {
        const gamma = process.autocovariances(Math.max(...lags));
        return Float64Array.from(lags, (lag) => gamma[lag] / gamma[0]);
      },
    };
  },
});
