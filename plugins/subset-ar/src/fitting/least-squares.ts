import { orderOf } from '@lagkit/numerics/autoregression';
import { choleskyAddRow, choleskyInPlace } from '@lagkit/numerics/linalg';
import { LEAST_VARIANCE } from './cell.js';
import { TRUSTED_SHARE } from './error-sums.js';
import type { Fitter } from './fitter.js';
import type { Products } from './products.js';

/**
 * Regresses x[t] on its lags over t = p + 1..n, with no intercept; sigma is the residuals' products over n - p.
 * Both come from the triangular factor of the matrix [lagged values, x[t]]. Lagged products give that factor at once
 * when it is well conditioned, and otherwise it comes from a QR decomposition of the rows.
 */
export function leastSquaresFitter(lags: readonly number[], d: number): Fitter {
  const p = orderOf({ lags });
  const regressors = lags.length * d;
  const size = regressors + d;
  const lagOf = Int32Array.from({ length: size }, (_, i) => lags[Math.floor(i / d)] ?? 0);
  const factor = new Float64Array(size * size);
  const row = new Float64Array(size);

  function factorise(products: Products): void {
    for (let i = 0; i < size; i++)
      for (let j = 0; j <= i; j++)
        factor[i * size + j] = products.window(p, lagOf[i], lagOf[j], i % d, j % d);
    if (choleskyInPlace(factor, size) && pivotsExceed(products, TRUSTED_SHARE)) return;
    factor.fill(0);
    for (let t = p; t < products.n; t++) {
      for (let i = 0; i < size; i++) row[i] = products.deviation(i % d, t - lagOf[i]);
      choleskyAddRow(factor, size, row);
    }
  }

  function pivotsExceed(products: Products, share: number): boolean {
    for (let i = 0; i < size; i++) {
      const total = products.n * products.autocovariance(0, i % d, i % d);
      if (!(factor[i * size + i] ** 2 > share * total)) return false;
    }
    return true;
  }

  return {
    fit(products, { coefficients, sigma }) {
      factorise(products);
      if (!pivotsExceed(products, LEAST_VARIANCE)) return false;
      for (let r = 0; r < d; r++) {
        const response = (regressors + r) * size;
        for (let i = regressors - 1; i >= 0; i--) {
          let rest = factor[response + i];
          for (let j = i + 1; j < regressors; j++) rest -= factor[j * size + i] * row[j];
          row[i] = rest / factor[i * size + i];
          coefficients[(i - (i % d) + r) * d + (i % d)] = row[i];
        }
        for (let c = 0; c <= r; c++) {
          let sum = 0;
          for (let j = regressors; j <= regressors + c; j++)
            sum += factor[response + j] * factor[(regressors + c) * size + j];
          sigma[r * d + c] = sigma[c * d + r] = sum / (products.n - p);
        }
      }
      return true;
    },
  };
}
