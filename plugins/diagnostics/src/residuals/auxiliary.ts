import { capability, type LinearModel, type Sample, type TestInput } from '@lagkit/core';
import { GrowingQr } from '@lagkit/numerics/linalg';

/** A regression to which a test adds columns, one at a time, through `column`. Redundant ones are passed over. */
export class Auxiliary {
  readonly qr: GrowingQr;
  readonly column: Float64Array;
  /** The sums of squares, in the last fit, that the columns beyond the first `kept` explain and that all leave. */
  gained = NaN;
  rss = NaN;
  private readonly coordinates: Float64Array;

  constructor(
    readonly n: number,
    mostColumns: number,
  ) {
    this.qr = new GrowingQr(n, mostColumns);
    this.column = new Float64Array(n);
    this.coordinates = new Float64Array(mostColumns);
  }

  startWithConstant(): void {
    this.qr.rank = 0;
    this.qr.add(this.column.fill(1));
  }

  /** Regresses y on the columns. Returns n R^2, for what those beyond the first `kept` explain of what those leave. */
  fit(y: Float64Array, kept: number): number {
    const { qr, coordinates } = this;
    this.rss = qr.project(y, this.column, coordinates);
    this.gained = qr.rank > kept ? 0 : NaN;
    for (let j = kept; j < qr.rank; j++) this.gained += coordinates[j] ** 2;
    return (this.n * this.gained) / (this.gained + this.rss);
  }

  /** The F statistic of the last fit, for the columns beyond the first `kept`. */
  fRatio(kept: number): number {
    return this.gained / (this.qr.rank - kept) / (this.rss / (this.n - this.qr.rank));
  }
}

/** The least-squares problem of an estimator, solved for one sample after another. */
export class LeastSquaresView {
  readonly n: number;
  readonly k: number;
  /** Those of the last sample. */
  model: LinearModel;
  readonly residuals: Float64Array;
  rss = NaN;
  /** It holds X, and has room for `extra` more columns. */
  readonly auxiliary: Auxiliary;
  private readonly linearModel: (sample: Sample) => LinearModel;
  private readonly coordinates: Float64Array;

  constructor({ series, fit }: TestInput, extra = 0) {
    this.linearModel = capability(fit, 'linearModel');
    this.model = this.linearModel(series);
    this.n = this.model.response.length;
    this.k = this.model.regressors.length;
    this.residuals = new Float64Array(this.n);
    this.coordinates = new Float64Array(this.k);
    this.auxiliary = new Auxiliary(this.n, this.k + Math.min(extra, this.n));
  }

  /** Returns false if the sample's regressors are collinear. */
  fit(sample: Sample): boolean {
    const { qr } = this.auxiliary;
    this.model = this.linearModel(sample);
    if (qr.factorise(this.model.regressors) >= 0) return false;
    this.rss = qr.project(this.model.response, this.residuals, this.coordinates);
    return true;
  }
}
