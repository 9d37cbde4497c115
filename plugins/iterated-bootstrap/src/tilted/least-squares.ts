import type { Fit, Regression } from '@lagkit/core';
import { dot, subtractMultiple } from '@lagkit/numerics';
import { choleskyInPlace, orthonormalBasis, solveCholesky } from '@lagkit/numerics/linalg';

/** A least-squares fit y = fitted + residuals, in an orthonormal basis Q of its regressors. */
export interface Projection extends Pick<Regression, 'column' | 'rows' | 'fitted' | 'residuals'> {
  readonly basis: readonly Float64Array[];
  /** For each output, the c such that adding Q beta to y adds c' beta to it. */
  readonly contrasts: readonly Float64Array[];
  readonly intercept: boolean;
}

/** Takes out of x the part that the basis spans. */
export function removeSpan(x: Float64Array, basis: readonly Float64Array[]): Float64Array {
  for (const unit of basis) subtractMultiple(x, dot(unit, x), unit);
  return x;
}

/** The fit as a projection, if it is one: if its regressors span its weights, and none of its residuals. */
export function projectionOf({ regression, linearWeights, outputs }: Fit): Projection | undefined {
  if (!regression || !linearWeights) return undefined;
  const { column, rows, fitted, residuals, design } = regression();
  const basis = orthonormalBasis(design());
  const outside = (x: Float64Array): number => dot(removeSpan(x.slice(), basis), x) / dot(x, x);
  const weights = new Float64Array(rows.length);
  const contrasts = [];
  for (let j = 0; j < outputs.length; j++) {
    linearWeights(j, weights);
    if (!(outside(weights) < 1e-8)) return undefined;
    contrasts.push(Float64Array.from(basis, (unit) => dot(unit, weights)));
  }
  if (outside(residuals) < 1 - 1e-4) return undefined;
  return { column, rows, fitted, residuals, basis, contrasts, intercept: outside(weights.fill(1)) < 1e-8 };
}

/**
 * Weighted least squares of values e on the basis, without allocating:
 *
 *   beta = (Q' P Q)^-1 Q' P e,   and c' beta has the influence values L[i] = c' (Q' P Q)^-1 q[i] (e[i] - q[i]' beta)
 */
export class WeightedFit {
  /** Those of the latest fit. */
  readonly beta: Float64Array;
  readonly residuals: Float64Array;
  private readonly factor: Float64Array;
  private readonly direction: Float64Array;

  constructor(
    private readonly basis: readonly Float64Array[],
    private readonly e: Float64Array,
  ) {
    this.beta = new Float64Array(basis.length);
    this.direction = new Float64Array(basis.length);
    this.factor = new Float64Array(basis.length ** 2);
    this.residuals = e.slice();
  }

  /** Returns c' beta and writes its influence values. Both are NaN if the weights leave beta undetermined. */
  contrast(c: Float64Array, p: Float64Array, L: Float64Array): number {
    const { basis, e, beta, residuals, factor, direction } = this;
    const k = basis.length;
    for (let r = 0; r < k; r++) {
      for (let i = 0; i < p.length; i++) L[i] = p[i] * basis[r][i];
      for (let s = 0; s <= r; s++) factor[r * k + s] = dot(L, basis[s]);
      beta[r] = dot(L, e);
    }
    if (!choleskyInPlace(factor, k)) return L.fill(NaN)[0];
    direction.set(c);
    solveCholesky(factor, k, direction);
    solveCholesky(factor, k, beta);
    residuals.set(e);
    L.fill(0);
    for (let r = 0; r < k; r++) {
      subtractMultiple(residuals, beta[r], basis[r]);
      subtractMultiple(L, -direction[r], basis[r]);
    }
    for (let i = 0; i < L.length; i++) L[i] *= residuals[i];
    return dot(c, beta);
  }
}
