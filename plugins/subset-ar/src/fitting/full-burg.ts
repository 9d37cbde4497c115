import { LEAST_VARIANCE } from './cell.js';
import { TRUSTED_SHARE } from './error-sums.js';
import type { Fitter, RecursiveFitter } from './fitter.js';

/**
 * Burg's fit to one series on all the lags 1..p, in O(p^2) after the lagged products. There the backward filter is
 * the forward filter a reversed, J a, so that
 *
 *   See + Sbb = a' Q a,   2 Seb = (J a)' Q a,   Q(u, v) = C(u, v) + C(k - u, k - v)
 *
 * where C sums x[t - u] x[t - v] over t > k. From one order k to the next Q loses only a term at each end of the
 * series, so g = Q a can be carried along. The general recursion takes over where these sums would cancel.
 */
export function fullBurgFitter(order: number, general: RecursiveFitter): Fitter {
  const a = new Float64Array(order + 1);
  const g = new Float64Array(order + 1);
  const variances = new Float64Array(order + 1);
  let direct = false;

  const fitDirectly: Fitter['fit'] = ({ heads, tails, rowOf, first, last, n }, { coefficients, sigma }) => {
    a[0] = 1;
    g[0] = 2 * heads[0];
    variances[0] = heads[0] / n;
    for (let k = 1; k <= order; k++) {
      let errorAtStart = 0;
      let errorAtEnd = 0;
      let newest = 0;
      for (let v = 0; v < k; v++) {
        const row = rowOf[k - v];
        errorAtStart += a[v] * first[k - 1 - v];
        errorAtEnd += a[v] * last[k - 1 - v];
        newest += a[v] * (heads[row] + heads[row + v] - tails[row + v]);
      }
      a[k] = 0;
      g[k] = newest;
      let squares = 0;
      let products = a[0] * newest;
      let size = 0;
      for (let u = 0; u < k; u++) {
        g[u] -= errorAtStart * first[k - 1 - u] + errorAtEnd * last[k - 1 - u];
        squares += a[u] * g[u];
        products += a[k - u] * g[u];
        size += a[u] * a[u];
      }
      if (!(squares > 2 * TRUSTED_SHARE * size * heads[0])) return false;

      const reflection = products / squares;
      for (let low = 0, high = k; low <= high; low++, high--) {
        const aLow = a[low];
        const aHigh = a[high];
        const gLow = g[low];
        const gHigh = g[high];
        a[low] = aLow - reflection * aHigh;
        a[high] = aHigh - reflection * aLow;
        g[low] = gLow - reflection * gHigh;
        g[high] = gHigh - reflection * gLow;
      }
      variances[k] = variances[k - 1] * (1 - reflection * reflection);
    }
    for (let k = 0; k < order; k++) coefficients[k] = -a[k + 1];
    sigma[0] = variances[order];
    return sigma[0] > LEAST_VARIANCE * variances[0];
  };

  return {
    fit: (products, into) => (direct = fitDirectly(products, into)) || general.fit(products, into),
    logDeterminants(out) {
      if (!direct) general.logDeterminants(out);
      else for (let k = 0; k < out.length; k++) out[k] = Math.log(variances[k]);
    },
    backward: () =>
      direct
        ? {
            ...general.backward(),
            coefficients: a.slice(1).map((value) => -value),
            sigma: variances.slice(order),
          }
        : general.backward(),
  };
}
