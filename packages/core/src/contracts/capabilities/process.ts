import type { AutoregressiveModel } from './autoregression.js';

/** A stationary process whose law is known, such as the one that a sieve draws its replicates from. */
export interface KnownProcess {
  readonly model: AutoregressiveModel;
  /** E[(x[t + h] - mean) (x[t] - mean)'] for h = 0..maxLag, each by rows. */
  autocovariances(maxLag: number): Float64Array;
}

export interface ProcessCapabilities {
  /** What each output tends to on ever longer series from the process. Undefined leaves that to simulation. */
  valueUnder(process: KnownProcess): Float64Array | undefined;
}
