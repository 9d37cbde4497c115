import type { States } from './states.js';

/**
 * y = intercept(state) + x' slopes(regime) + sqrt(variance(regime)) z. Both models are of this form. The arrays are
 * views of `all`.
 */
export interface Switching {
  readonly all: Float64Array;
  /** Regimes by regimes. */
  readonly transitions: Float64Array;
  /** The law of the first state. */
  readonly initial: Float64Array;
  readonly intercepts: Float64Array;
  /** Regimes by regressors. */
  readonly slopes: Float64Array;
  readonly variances: Float64Array;
}

export function emptySwitching({ regimes, count }: States, regressors: number): Switching {
  const sizes = [regimes * regimes, count, count, regimes * regressors, regimes];
  const all = new Float64Array(sizes.reduce((a, b) => a + b));
  let end = 0;
  const [transitions, initial, intercepts, slopes, variances] = sizes.map((size) =>
    all.subarray(end, (end += size)),
  );
  return { all, transitions, initial, intercepts, slopes, variances };
}
