import { dot, observedRows } from '@lagkit/numerics';
import { ProcessRegression, type LinearProcess } from '@lagkit/numerics/arma';
import {
  maximiseLikelihood,
  refitLikelihood,
  type LikelihoodMaximum,
  type LikelihoodProblem,
} from '@lagkit/numerics/likelihood';
import type { Series } from '../../data/series.js';
import { InputError } from '../../errors.js';
import { counted, show } from '../../wording.js';
import type { Sample } from '../sample.js';
import type { ProcessCriterion, ProcessDesign, Regressor } from './design.js';

/** Shocks with this share of the series' variance are rounding error. */
const NO_NOISE = 1e-22;

/** A design with room for one sample, and the parameters last fitted to it. */
export class ProcessWorkspace {
  readonly process: LinearProcess;
  readonly regression: ProcessRegression;
  /** What is maximised. */
  readonly problem: LikelihoodProblem;
  /** With the constant, if the level is fitted. */
  readonly regressors: readonly Regressor[];
  /** The rows of the series that have a shock. */
  readonly rows: Int32Array;
  readonly theta: Float64Array;
  /** In the units of `regression`. */
  readonly beta: Float64Array;
  /** The standard deviation of the shocks, in the units of the data. */
  sigma = NaN;
  private readonly criterion?: ProcessCriterion;
  /** The regression's errors, X beta, and one regressor, from the first row to the horizon. */
  readonly errors: Float64Array;
  private readonly explained: Float64Array;
  private readonly regressor: Float64Array;

  constructor(
    readonly design: ProcessDesign,
    series: Series,
    horizon = 0,
  ) {
    const { level, firstRow, names, label } = design;
    const length = series.length - firstRow;
    const constant: Regressor = {
      name: design.regressors.length > 0 ? 'intercept' : 'mean',
      write: (_sample, out) => void out.fill(1),
    };
    this.regressors = level === 'fitted' ? [constant, ...design.regressors] : design.regressors;
    this.process = design.process(length + horizon);
    [this.errors, this.explained, this.regressor] = [0, 1, 2].map(() => new Float64Array(length + horizon));
    [this.theta, this.beta] = [names, this.regressors].map((list) => new Float64Array(list.length));

    const { presample } = this.process;
    const y = new Float64Array(length);
    const scratch = new Float64Array(length);
    this.read(series, [y, ...this.regressors.map(() => scratch)]);
    this.rows = observedRows(y.subarray(presample)).map((t) => firstRow + presample + t);
    const observations = this.rows.length;
    const needed = this.coefficients + 2;
    if (observations < needed) {
      throw new InputError({
        code: 'TOO_SHORT',
        message: `${label} needs ${counted(needed, 'observation')} beyond the ${presample} that it takes as given, but the series has ${observations}.`,
        hint: 'Use lower orders or fewer regressors, or supply a longer series.',
        details: { observations, needed },
      });
    }
    const shape = { rows: length, regressors: this.beta.length };
    this.regression = new ProcessRegression(this.process, level, shape, observations);
    this.criterion = design.criterion?.(length);
    const { logLikelihood } = this.criterion ?? this.regression;
    this.problem = { domains: this.process.domains, observations, logLikelihood };
    this.load(series);
  }

  /** The number estimated, a sample mean included. */
  get coefficients(): number {
    return this.theta.length + this.beta.length + (this.design.level === 'sample' ? 1 : 0);
  }

  /** The highest maximum from these starts, for the series that the workspace was made with. */
  maximise(starts: readonly ArrayLike<number>[]): LikelihoodMaximum {
    const { problem, regression, theta, design } = this;
    const logLikelihood = problem.logLikelihood(theta.fill(0));
    if (regression.redundant >= 0) {
      throw new InputError({
        code: 'COLLINEAR_COLUMNS',
        message: `In ${design.label}, ${show(this.regressors[regression.redundant].name)} adds nothing to the terms before it, or differencing removes it.`,
        hint: 'Leave that regressor out.',
      });
    }
    const searches = theta.length > 0 && this.adopt(theta);
    const maximum = searches
      ? maximiseLikelihood(problem, starts)
      : { theta: theta.slice(), logLikelihood, converged: true, onBound: [], axes: new Float64Array(0) };
    if (this.adopt(maximum.theta)) return maximum;
    throw new InputError({
      code: 'NO_NOISE',
      message: `${design.label} fits the series exactly, so it has no shocks to measure.`,
      hint: 'Check that this is the measured series, and not one already fitted or interpolated.',
    });
  }

  /** Fits another sample, starting from the maximum on the data. False if that does not converge. */
  refit(sample: Sample, from: LikelihoodMaximum): boolean {
    this.load(sample);
    const { converged, theta } = from.theta.length > 0 ? refitLikelihood(this.problem, from) : from;
    return converged && this.adopt(theta);
  }

  /** Takes these parameters, with the coefficients and variance that go with them. False if there are none. */
  adopt(theta: Float64Array): boolean {
    const { regression, criterion } = this;
    this.theta.set(theta);
    const logLikelihood = this.problem.logLikelihood(theta);
    const variance = criterion ? criterion.variance() : regression.variance;
    this.beta.set(regression.beta);
    this.sigma = regression.scale * Math.sqrt(variance);
    return Number.isFinite(logLikelihood) && variance > NO_NOISE;
  }

  /** Writes theta and then beta, in the units of the data. */
  writeEstimates(out: Float64Array): void {
    const beta = out.subarray(this.theta.length);
    out.set(this.theta);
    beta.set(this.beta);
    this.regression.restore(beta);
    if (this.design.level === 'fitted') beta[0] += this.regression.centres[0];
  }

  /** Writes the shocks of the sample that was fitted, in the units of the data. False if they cannot be found. */
  writeShocks(out: Float64Array): boolean {
    const { logLikelihood, shocks, scale } = this.regression;
    logLikelihood(this.theta);
    for (let t = 0; t < out.length; t++) out[t] = scale * shocks[0][t];
    return dot(out, out) > 0;
  }

  /** Rewrites a sample after its presample, from these shocks. */
  rebuild(shocks: Float64Array, into: Sample): void {
    const { column, firstRow } = this.design;
    this.run(into, this.process.presample, shocks);
    for (const row of this.rows) into.columns[column][row] = this.valueAt(row - firstRow);
  }

  /** Writes the values that follow a sample under these shocks. */
  continue(past: Sample, shocks: Float64Array, out: Float64Array): void {
    const from = this.errors.length - out.length;
    this.run(past, from, shocks);
    for (let h = 0; h < out.length; h++) out[h] = this.valueAt(from + h);
  }

  private valueAt(t: number): number {
    return this.regression.centres[0] + (this.explained[t] + this.errors[t]);
  }

  /** Finds the regression's errors in a sample, and replaces those from `from` on by what these shocks give. */
  private run(sample: Sample, from: number, shocks: Float64Array): void {
    const { errors, explained, regressor, beta, design } = this;
    const { centres, scale } = this.regression;
    explained.fill(0);
    for (let j = 0; j < beta.length; j++) {
      this.regressors[j].write(sample, regressor);
      for (let t = 0; t < explained.length; t++)
        explained[t] += scale * beta[j] * (regressor[t] - centres[j + 1]);
    }
    const y = sample.columns[design.column];
    errors.fill(0, y.length - design.firstRow);
    for (let t = 0, row = design.firstRow; row < y.length; t++, row++)
      errors[t] = y[row] - centres[0] - explained[t];
    this.process.set(this.theta);
    this.process.colour(errors, from, shocks);
  }

  /** Writes y, with NaN on every incomplete row, and then the regressors. */
  private read(sample: Sample, columns: readonly Float64Array[]): void {
    const [y] = columns;
    y.set(sample.columns[this.design.column].subarray(this.design.firstRow));
    for (let j = 1; j < columns.length; j++) {
      const x = columns[j];
      this.regressors[j - 1].write(sample, x);
      for (let t = 0; t < y.length; t++) if (Number.isNaN(x[t])) y[t] = NaN;
    }
  }

  private load(sample: Sample): void {
    this.read(sample, this.regression.columns);
    this.regression.standardise();
    this.criterion?.load(this.regression.columns[0]);
  }
}
