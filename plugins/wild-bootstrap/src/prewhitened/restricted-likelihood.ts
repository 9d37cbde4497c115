import { dot } from '@lagkit/numerics';
import { choleskyInPlace, orthonormalBasis } from '@lagkit/numerics/linalg';
import { ArmaFilter, type Arma, type Gaps } from './arma-filter.js';

/**
 * Minus the restricted log-likelihood (Patterson and Thompson 1971) of residuals z from a fit on the design X, as a
 * function of the noise model, with the shocks' variance profiled out and constants dropped:
 *
 *   ((N - K) log RSS + log det V + log det X' V^-1 X) / 2
 *
 * Any fit takes slow swings out of the residuals, so the plain likelihood finds too little persistence. This one
 * uses only what the fit cannot have touched. O(N K^2) an evaluation.
 */
export function restrictedLikelihood(
  z: Float64Array,
  design: readonly Float64Array[],
  gaps: Gaps,
): (model: Arma) => number {
  const columns = [...orthonormalBasis(design), ...orthonormalBasis([z])];
  const size = columns.length;
  const whitened = columns.map(() => new Float64Array(z.length));
  const scale = new Float64Array(z.length);
  const products = new Float64Array(size * size);
  const filter = new ArmaFilter(gaps);

  return (model) => {
    const { variances } = filter.tune(model);
    let logDeterminant = 0;
    let product = 1;
    for (let i = 0; i < z.length; i++) {
      scale[i] = 1 / Math.sqrt(variances[i]);
      // No variance is below 1, and one logarithm for many of them is much the cheaper.
      product *= variances[i];
      if (product < 1e100) continue;
      logDeterminant += Math.log(product);
      product = 1;
    }
    for (let i = 0; i < size; i++) {
      filter.whiten(columns[i], scale, whitened[i]);
      for (let j = 0; j <= i; j++) products[i * size + j] = dot(whitened[i], whitened[j]);
    }
    if (!choleskyInPlace(products, size)) return Infinity;

    // With z last, the factor's final diagonal entry is the root of the generalised residual sum of squares.
    let total =
      (logDeterminant + Math.log(product)) / 2 + (z.length - size + 1) * Math.log(products[size * size - 1]);
    for (let i = 0; i < size - 1; i++) total += Math.log(products[i * size + i]);
    return Number.isFinite(total) ? total : Infinity;
  };
}
