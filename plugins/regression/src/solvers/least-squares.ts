import { GrowingQr } from '@lagkit/numerics/linalg';
import { matrixOf, Solver } from './solver.js';

/** With X = Q R: b = R^-1 Q'y, so that H is Q and B is R^-1. */
export class LeastSquaresSolver extends Solver {
  private readonly qr = new GrowingQr(this.problem.n, this.k);
  readonly basis = this.qr.q;
  readonly bread = new Float64Array(this.k * this.k);
  private readonly backSubstitute = (vector: Float64Array): void => this.qr.solve(vector);

  protected factorise(): boolean {
    if (this.qr.factorise(this.problem.x) >= 0) return false;
    matrixOf(this.backSubstitute, this.coefficients, this.bread);
    return true;
  }

  protected solve(): boolean {
    const rss = this.qr.project(this.problem.y, this.residuals, this.coefficients);
    this.qr.solve(this.coefficients);
    return Number.isFinite(rss);
  }
}
