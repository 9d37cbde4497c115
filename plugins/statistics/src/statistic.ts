import { once, type Estimator, type Output, type Sample, type Series } from '@lagkit/core';
import { BurgRecursion } from '@lagkit/numerics';
import type { Cases } from './cases.js';

/** What `statistic` makes of a formula. */
export const STATISTIC_OFFERS = ['cases', 'estimateWeighted', 'influence', 'standardErrors'] as const;

export interface Formula {
  readonly outputs: readonly Output[];
  estimate(sample: Sample, out: Float64Array, weights?: Float64Array): void;
  influence(sample: Sample, into: readonly Float64Array[]): void;
}

export interface Statistic extends Estimator {
  /** The outputs on the data. */
  onData(): Float64Array;
}

/**
 * Standard errors that allow for dependence: those of the mean of each output's influence values, taken as an
 * autoregression. Its order is chosen on the data, and kept for every other sample.
 */
function longRunErrors(series: Series, n: number, { outputs, influence }: Formula) {
  const roomFor = (count: number) => ({
    values: outputs.map(() => new Float64Array(count)),
    burg: new BurgRecursion(count, BurgRecursion.maxOrderFor(n)),
  });
  let { values, burg } = roomFor(n);
  influence(series, values);
  const orders = values.map((L) => burg.chooseOrder(L));
  return (sample: Sample, out: Float64Array): void => {
    const count = sample.rows?.length ?? n;
    if (count !== values[0].length) ({ values, burg } = roomFor(count));
    influence(sample, values);
    for (let j = 0; j < orders.length; j++) out[j] = burg.standardError(values[j], orders[j]);
  };
}

/** An estimator from its formula and influence values, with all the capabilities that follow from those. */
export function statistic(series: Series, { rows }: Cases, formula: Formula): Statistic {
  const { outputs, estimate, influence } = formula;
  const errors = once(() => longRunErrors(series, rows.length, formula));
  return {
    outputs,
    estimate,
    influence,
    cases: () => rows,
    estimateWeighted: (weights, out) => estimate(series, out, weights),
    standardErrors: (sample, out) => errors()(sample, out),
    onData: once(() => {
      const value = new Float64Array(outputs.length);
      estimate(series, value);
      return value;
    }),
  };
}
