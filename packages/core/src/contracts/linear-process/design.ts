import type { Level, LinearProcess } from '@lagkit/numerics/arma';
import type { Sample } from '../sample.js';

export interface Regressor {
  readonly name: string;
  /** Writes its values from the design's first row on. For a forecast, `out` reaches past the end of the sample. */
  write(sample: Sample, out: Float64Array): void;
}

/** Something to maximise in place of the Gaussian likelihood, in a design with no regressors and no fitted level. */
export interface ProcessCriterion {
  /** Takes in a series that has been centred and scaled. */
  load(y: Float64Array): void;
  logLikelihood(theta: Float64Array): number;
  /** The variance of the shocks, as of the last call of `logLikelihood`. */
  variance(): number;
}

/** One column as a regression whose errors follow a linear process, such as an ARIMA or ARFIMA one. */
export interface ProcessDesign {
  /** The model as messages name it. */
  readonly label: string;
  readonly column: number;
  /** Earlier rows are left out. */
  readonly firstRow: number;
  readonly level: Level;
  readonly regressors: readonly Regressor[];
  /** Those of the process's parameters. */
  readonly names: readonly string[];
  /** Makes a process, independent of any made before, for series of up to this length. */
  process(length: number): LinearProcess;
  criterion?(length: number): ProcessCriterion;
  /** Throws unless the regressors are known this far ahead. */
  requireFuture?(horizon: number): void;
}
