import type { LongRunSettings } from '@lagkit/core';
import { dot, mean } from '@lagkit/numerics';
import { longRunSums } from '@lagkit/numerics/hac';
import { choleskyInPlace, multiplyByTranspose } from '@lagkit/numerics/linalg';
import type { Layout } from '../model/layout.js';
import { columnsOf } from '../model/problem.js';
import { InstrumentalSolver } from './instrumental.js';

export interface GmmSettings {
  readonly iterated: boolean;
  readonly centre: boolean;
  readonly longRun: LongRunSettings;
}

const MOST_STEPS = 1000;
/** The iteration ends when the fitted values move by this share of the residuals' length. */
const SETTLED = 1e-10;

/** From two-stage least squares, each step weights the moments by their long-run covariance at the last (Hansen 1982). */
export class GmmSolver extends InstrumentalSolver {
  private readonly momentRows = columnsOf(this.l, this.problem.n);
  private readonly efficientBread = new Float64Array(this.k * this.k);
  private readonly factor = new Float64Array(this.l * this.l);
  private readonly sums: ReturnType<typeof longRunSums>;

  constructor(
    layout: Layout,
    n: number,
    private readonly settings: GmmSettings,
  ) {
    super(layout, n);
    this.sums = longRunSums(n, this.l, settings.longRun);
  }

  /** Writes (G' S^-1 G)^-1 / n, with S computed again at the estimate. */
  covariance(out: Float64Array): void {
    const factor = this.factorOfMoments();
    const { efficientBread: bread } = this;
    if (factor && this.weigh(factor, bread)) multiplyByTranspose(bread, bread, out, this.k);
    else out.fill(NaN);
  }

  protected override solve(): boolean {
    if (!super.solve()) return false;
    for (let steps = 0; steps < MOST_STEPS; steps++) {
      const factor = this.factorOfMoments();
      if (!factor || !this.weigh(factor, this.bread)) return false;
      const moved = this.step(factor);
      if (!this.settings.iterated || moved <= SETTLED * Math.sqrt(dot(this.residuals, this.residuals)))
        return true;
    }
    return false;
  }

  /** The Cholesky factor of the covariance of Qz'u. */
  private factorOfMoments(): Float64Array | undefined {
    const rows = this.timesResiduals(this.onZ.q, this.momentRows);
    if (this.settings.centre) {
      for (const column of rows) {
        const centre = mean(column);
        for (let t = 0; t < column.length; t++) column[t] -= centre;
      }
    }
    const { factor } = this;
    this.sums(rows, factor);
    return choleskyInPlace(factor, this.l) ? factor : undefined;
  }
}
