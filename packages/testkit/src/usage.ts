import type { Data, Plugin } from '@lagkit/core';
import type { Random } from '@lagkit/numerics';
import type { Trial } from './coverage.js';

export type CheckId =
  | 'declaration'
  | 'output'
  | 'seed'
  | 'replay'
  | 'inputs'
  | 'order'
  | 'workers'
  | 'replicates'
  | 'levels'
  | 'gaps'
  | 'constant'
  | 'scale'
  | 'shift'
  | 'options'
  | 'coverage';

/** A pipeline in which to try a method. */
export interface Usage {
  /** By default `infer`, or `test` for a test. */
  readonly verb?: 'infer' | 'fit' | 'forecast' | 'test';
  /** Merged over a request that names the method's example in its role. */
  readonly request?: object;
  /** By default a positive AR(1) series of 120 values, in as many columns as the method needs. */
  readonly data?: Data;
  /** By option, a value that changes the result, where the check finds none by itself. */
  readonly alternatives?: Readonly<Record<string, unknown>>;
  /** Simulates data whose true values are known, for the coverage check of anything but a mean. */
  trial?(random: Random): Trial;
  /** The checks that cannot apply, each with the reason. `options.NAME` passes over one option. */
  readonly skip?: Readonly<Partial<Record<CheckId | `options.${string}`, string>>>;
}

export interface ConformanceOptions {
  /** The other plugins that the pipelines need. */
  readonly plugins?: readonly Plugin[];
  /** By method id, or by role and id as in `test wald`, for the methods that need more than their example. */
  readonly usage?: Readonly<Record<string, Usage>>;
  /** Executors under which results must not change, such as `threads({ workers: 2, eager: true })`. */
  readonly executors?: readonly Plugin[];
}
