import { multiply, multiplyByTranspose } from '@lagkit/numerics/linalg';
import type { RegimeFilter } from './filter.js';

/**
 * The exact means and variances of the values to come, where every regressor is a lag of y.
 *
 * With v = (1, the latest values, their running sums), a step is v <- A(state) v + b(state) z. So the matrices
 * Q(s) = E[v v'; the state is s] obey a linear recursion (Costa, Fragoso and Marques 2005).
 */
export function momentForecaster(filter: RegimeFilter, lags: readonly number[], differences: number) {
  const { states, model } = filter;
  const { regimes, count, regime, shifted } = states;
  const order = Math.max(1, ...lags);
  const d = 1 + order + differences;
  const square = (): Float64Array => new Float64Array(d * d);
  const [before, after] = [0, 1].map(() => Array.from({ length: count }, square));
  const [step, product] = [square(), square()];
  const v = new Float64Array(d);
  /** The entries of v that take in the new value: itself, and the sums. */
  const fresh = [1, ...Array.from({ length: differences }, (_, i) => 1 + order + i)];
  const last = fresh[differences];

  function setStep(s: number): void {
    step.fill(0);
    step[0] = 1;
    for (let i = 2; i <= order; i++) step[i * d + i - 1] = 1;
    for (const row of fresh) {
      step[row * d] = model.intercepts[s];
      for (let j = 0; j < lags.length; j++)
        step[row * d + lags[j]] = model.slopes[regime[s] * lags.length + j];
      for (let i = 1 + order; i <= row; i++) step[row * d + i] = 1;
    }
  }

  /** From the filter's prediction, and the values that end just before `values[end]`. */
  return (values: Float64Array, end: number, means: Float64Array, variances: Float64Array): void => {
    v[0] = 1;
    for (let i = 1; i <= order; i++) v[i] = values[end - i];
    multiplyByTranspose(v, v, product, d, 1, d);
    for (let s = 0; s < count; s++)
      for (let i = 0; i < d * d; i++) before[s][i] = filter.predicted[s] * product[i];

    for (let k = 0; k < means.length; k++) {
      let first = 0;
      let second = 0;
      means[k] = 0;
      for (let s = 0; s < count; s++) {
        setStep(s);
        const q = multiplyByTranspose(multiply(step, before[s], product, d), step, after[s], d);
        for (const i of fresh) for (const j of fresh) q[i * d + j] += q[0] * model.variances[regime[s]];
        means[k] += q[1];
        first += q[last];
        second += q[last * d + last];
        before[s].fill(0);
      }
      variances[k] = second - first * first;
      for (let s = 0; s < count; s++) {
        for (let j = 0; j < regimes; j++) {
          const p = model.transitions[regime[s] * regimes + j];
          for (let i = 0, next = before[shifted[s] + j]; i < d * d; i++) next[i] += p * after[s][i];
        }
      }
    }
  };
}
