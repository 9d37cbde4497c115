import { InputError, type Sample, type Series } from '@lagkit/core';
import { levinsonInPlace } from '@lagkit/numerics';
import { lagsUpTo } from '@lagkit/numerics/autoregression';
import { choleskyInPlace, laggedProducts } from '@lagkit/numerics/linalg';

/** With several columns, the most that the order times their number may be: the work grows with its cube. */
const LARGEST_STATE = 300;

/** The highest order that leaves about two observations for each coefficient of an equation. */
const highestOrder = ({ length, columns }: Series): number => Math.floor((length - 1) / (2 * columns.length));

/** 10 log10(n), or less for a short series. Several columns get half the highest order, since AIC overfits there. */
export function defaultMaxOrder(series: Series): number {
  const d = series.columns.length;
  const room =
    d === 1 ? highestOrder(series) : Math.min(Math.ceil(highestOrder(series) / 2), LARGEST_STATE / d);
  return Math.floor(Math.min(10 * Math.log10(series.length), room));
}

export function requireOrderFits(order: number, series: Series): void {
  const d = series.columns.length;
  if (order > highestOrder(series)) {
    const needed = 2 * order * d + 1;
    throw new InputError({
      code: 'TOO_SHORT',
      message: `Order ${order} needs at least ${needed} observations, but the series has ${series.length}.`,
      hint: `Use an order of at most ${highestOrder(series)}, or leave it out to have it chosen.`,
      details: { observations: series.length, needed },
    });
  }
  if (d > 1 && order * d > LARGEST_STATE) {
    throw new InputError({
      code: 'BAD_OPTION',
      message: `Order ${order} on ${d} columns makes ${order * d} regressors, and the limit is ${LARGEST_STATE}.`,
      hint: `Use an order of at most ${Math.floor(LARGEST_STATE / d)}, or fewer columns.`,
    });
  }
}

/** From the sums of lagged products, writes log det of the Yule-Walker residual sums of squares of each order. */
type NestedFits = (products: Float64Array, logDeterminants: Float64Array) => void;

function byLevinson(maxOrder: number): NestedFits {
  const coefficients = new Float64Array(maxOrder);
  return (products, out) => {
    levinsonInPlace(products, coefficients, out);
    for (let k = 0; k <= maxOrder; k++) out[k] = Math.log(out[k]);
  };
}

/** The k-th diagonal block of the Cholesky factor of the block Toeplitz matrix factors the residuals of order k. */
function byCholesky(maxOrder: number, d: number): NestedFits {
  const size = d * (maxOrder + 1);
  const factor = new Float64Array(size * size);
  return (products, out) => {
    for (let r = 0; r < size; r++) {
      for (let c = 0; c <= r; c++) {
        const lag = Math.floor(r / d) - Math.floor(c / d);
        factor[r * size + c] = products[(lag * d + (r % d)) * d + (c % d)];
      }
    }
    out.fill(choleskyInPlace(factor, size) ? 0 : NaN);
    for (let r = 0; r < size; r++) out[Math.floor(r / d)] += 2 * Math.log(factor[r * size + r]);
  };
}

/** Returns the order for a sample, and writes the AIC of each order from 0, up to a constant, without allocating. */
export type OrderChooser = (sample: Sample, aic: Float64Array) => number;

/** Picks the lowest order that minimises AIC = n log det sigma + 2 k d^2, where sigma is that of Yule-Walker. */
export function orderChooser(series: Series, least: number, most: number, demean: boolean): OrderChooser {
  const d = series.columns.length;
  const sumProducts = laggedProducts([0, ...lagsUpTo(most)], d, demean);
  const fitAll = d === 1 ? byLevinson(most) : byCholesky(most, d);
  const products = new Float64Array((most + 1) * d * d);
  const mean = new Float64Array(d);
  return ({ columns }, aic) => {
    sumProducts(columns, mean, products);
    fitAll(products, aic);
    let best = least;
    for (let k = 0; k <= most; k++) {
      aic[k] = Number.isFinite(aic[k]) ? series.length * aic[k] + 2 * k * d * d : Infinity;
      if (k > least && aic[k] < aic[best]) best = k;
    }
    return best;
  };
}
