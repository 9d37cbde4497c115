import { dot, subtractMultiple } from '@lagkit/numerics';
import { oneSidedSum } from '@lagkit/numerics/hac';
import { solveInPlace } from '@lagkit/numerics/linalg';
import { Relation, StaticRelation, type Roles } from './relation.js';

/**
 * Fully modified least squares (Phillips and Hansen 1990). Let e = (u, dx) be the errors of the static regression on
 * the m = n - 1 rows from the second, O their long-run covariance, D the sum over j >= 0 of k(j / b) e[t] e[t + j]' / m,
 * and c = O22^-1 O21. With Z = (1, x) and y+ = y - dx'c:
 *
 *   estimate = (Z'Z)^-1 (Z'y+ - m (0, D21 - D22 c))        covariance = (O11 - O12 c) (Z'Z)^-1
 */
export class FullyModified extends Relation {
  private readonly initial: StaticRelation;
  /** m D, by rows. */
  private readonly oneSided: Float64Array;
  private readonly block: Float64Array;
  private readonly c: Float64Array;
  private readonly correction: Float64Array;

  constructor(
    roles: Roles,
    n: number,
    private readonly weights: Float64Array,
  ) {
    super(roles, 1, n - 1);
    const k = roles.regressors.length;
    this.initial = new StaticRelation(roles, n);
    this.oneSided = new Float64Array((k + 1) ** 2);
    this.block = new Float64Array(k * k);
    this.c = new Float64Array(k);
    this.correction = new Float64Array(k + 1);
  }

  /** m O[a][b]. */
  private longRun(a: number, b: number): number {
    const { errors } = this.initial;
    const d = errors.length;
    return this.oneSided[a * d + b] + this.oneSided[b * d + a] - dot(errors[a], errors[b]);
  }

  fit(columns: readonly Float64Array[]): boolean {
    if (!this.initial.fit(columns) || !this.load(columns)) return false;
    const { oneSided, block, c, correction, coefficients, regression } = this;
    const { errors } = this.initial;
    const k = c.length;
    const d = k + 1;
    for (let i = 0; i < d * d; i++)
      oneSided[i] = oneSidedSum(errors[Math.floor(i / d)], errors[i % d], this.weights);
    for (let a = 0; a < k; a++) {
      c[a] = this.longRun(a + 1, 0);
      for (let b = 0; b < k; b++) block[a * k + b] = this.longRun(a + 1, b + 1);
    }
    if (!solveInPlace(block, k, c)) return false;

    let variance = this.longRun(0, 0);
    for (let a = 0; a < k; a++) {
      variance -= this.longRun(0, a + 1) * c[a];
      subtractMultiple(regression.responses[0], c[a], errors[a + 1]);
    }
    this.variance = variance / this.rows;
    if (!regression.project()) return false;

    // With Z = Q R, the estimate is R^-1 (Q'y+ - R'^-1 times the correction).
    for (let a = 1; a < d; a++) {
      const r = regression.qr.r[a];
      let rest = oneSided[a * d];
      for (let b = 1; b < d; b++) rest -= oneSided[a * d + b] * c[b - 1];
      for (let b = 1; b < a; b++) rest -= r[b] * correction[b];
      coefficients[a] -= correction[a] = rest / r[a];
    }
    regression.qr.solve(coefficients);
    this.centre = coefficients[0];
    return true;
  }
}
