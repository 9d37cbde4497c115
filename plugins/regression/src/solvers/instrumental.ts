import { dot, subtractMultiple } from '@lagkit/numerics';
import { GrowingQr, solveLower, solveLowerTransposed } from '@lagkit/numerics/linalg';
import { columnsOf } from '../model/problem.js';
import { matrixOf, Solver } from './solver.js';

/** The least correlation with the instruments that a regressor, apart from the earlier ones, must have. */
const UNIDENTIFIED = 1e-9;

/**
 * Two-stage least squares, and the steps of GMM. With X = Qx Rx and Z = Qz Rz, the moments Qz'u weighted by
 * (L L')^-1 are least squares on G = L^-1 Qz'Qx = Qg Rg, whence H = Qz L'^-1 Qg and B = Rx^-1 Rg^-1. Here L = I.
 */
export class InstrumentalSolver extends Solver {
  protected readonly l = this.problem.z.length;
  readonly basis = columnsOf(this.k, this.problem.n);
  readonly bread = new Float64Array(this.k * this.k);
  /** The least value of the weighted criterion: for GMM, Hansen's J. */
  criterion = NaN;
  protected readonly onZ = new GrowingQr(this.problem.n, this.l);
  private readonly onX = new GrowingQr(this.problem.n, this.k);
  private readonly onG = new GrowingQr(this.l, this.k);
  private readonly cosines = columnsOf(this.k, this.l);
  private readonly perInstrument = new Float64Array(this.l);
  private readonly perRegressor = new Float64Array(this.k);
  private readonly backSubstitute = (vector: Float64Array): void => {
    this.onG.solve(vector);
    this.onX.solve(vector);
  };

  protected factorise(): boolean {
    const { onX, onZ, k, l } = this;
    if (onX.factorise(this.problem.x) >= 0 || onZ.factorise(this.problem.z) >= 0) return false;
    for (let j = 0; j < k; j++) for (let i = 0; i < l; i++) this.cosines[j][i] = dot(onZ.q[i], onX.q[j]);
    return true;
  }

  protected solve(): boolean {
    if (!this.weigh(undefined, this.bread)) return false;
    for (let j = 0; j < this.k; j++) if (this.onG.r[j][j] < UNIDENTIFIED) return false;
    // Each step corrects the one before, from least squares on, so a high level of y never meets the weights.
    this.onX.project(this.problem.y, this.residuals, this.coefficients);
    this.onX.solve(this.coefficients);
    return Number.isFinite(this.step());
  }

  /** Takes the Cholesky factor L of the moments' covariance, and writes the B that it gives. */
  protected weigh(factor: Float64Array | undefined, bread: Float64Array): boolean {
    const { onG, perInstrument } = this;
    onG.rank = 0;
    for (const column of this.cosines) {
      perInstrument.set(column);
      if (factor) solveLower(factor, this.l, perInstrument);
      if (!onG.add(perInstrument)) return false;
    }
    matrixOf(this.backSubstitute, this.perRegressor, bread);
    return true;
  }

  /** Minimises the criterion under the factor last weighed. Returns the length of the change in the fitted values. */
  protected step(factor?: Float64Array): number {
    const { onX, onZ, onG, perInstrument, perRegressor: change, residuals, k, l } = this;
    for (let j = 0; j < k; j++) {
      perInstrument.set(onG.q[j]);
      if (factor) solveLowerTransposed(factor, l, perInstrument);
      this.basis[j].fill(0);
      for (let i = 0; i < l; i++) subtractMultiple(this.basis[j], -perInstrument[i], onZ.q[i]);
    }
    for (let i = 0; i < l; i++) perInstrument[i] = dot(onZ.q[i], residuals);
    if (factor) solveLower(factor, l, perInstrument);
    this.criterion = onG.project(perInstrument, perInstrument, change);
    onG.solve(change);
    const length = Math.sqrt(dot(change, change));
    for (let j = 0; j < k; j++) subtractMultiple(residuals, change[j], onX.q[j]);
    onX.solve(change);
    subtractMultiple(this.coefficients, -1, change);
    return length;
  }
}
