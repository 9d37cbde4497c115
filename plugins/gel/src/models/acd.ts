import { InputError, option } from '@lagkit/core';
import { mean } from '@lagkit/numerics';
import { MomentModel } from './model.js';

/** Pairs (beta1, beta2) from which to search: the usual start, then the valleys near the edges of the triangle. */
const STARTS = [
  [0.4, 0.3],
  [0.02, 0.97],
  [0.0005, 0.995],
  [0.05, 0.05],
];

const SCORES = 3;
const BETA2 = 2;

/**
 * Writes the moments at (omega, beta1, beta2), or with a `parameter` their derivatives with respect to it:
 *
 *   m_t = omega + beta1 x_(t-1) + beta2 m_(t-1)        m_1 = the mean of x
 *   d_t = (1, x_(t-1), m_(t-1)) + beta2 d_(t-1)        d_1 = 0; it is the gradient of m_t
 *   g_t = (d_t (x_t - m_t) / m_t^2,  x_t - omega / (1 - beta1 - beta2))
 */
function recurse(
  [omega, beta1, beta2]: readonly number[],
  x: Float64Array,
  out: Float64Array[],
  parameter = -1,
): void {
  const d = new Float64Array(SCORES);
  /** The derivative of d_t with respect to the parameter. */
  const h = new Float64Array(SCORES);
  const gap = 1 - beta1 - beta2;
  let m = mean(x);
  for (let t = 0; t < x.length; t++) {
    const score = (x[t] - m) / (m * m);
    if (parameter < 0) {
      for (let i = 0; i < SCORES; i++) out[i][t] = d[i] * score;
      out[SCORES][t] = x[t] - omega / gap;
    } else {
      const bend = (d[parameter] * (m - 2 * x[t])) / (m * m * m);
      for (let i = 0; i < SCORES; i++) {
        out[i][t] = h[i] * score + d[i] * bend;
        h[i] = beta2 * h[i] + (i === BETA2 ? d[parameter] : 0) + (parameter === BETA2 ? d[i] : 0);
      }
      out[SCORES][t] = parameter === 0 ? -1 / gap : -omega / (gap * gap);
    }
    d[0] = 1 + beta2 * d[0];
    d[1] = x[t] + beta2 * d[1];
    d[2] = m + beta2 * d[2];
    m = omega + beta1 * x[t] + beta2 * m;
  }
}

export const acd = MomentModel.define({
  id: 'acd',
  summary:
    'Positive values, such as durations or volumes, whose conditional mean is omega + beta1 x[t-1] + beta2 m[t-1].',
  source: 'Engle and Russell (1998); La Vecchia, Moor and Scaillet (2023)',
  options: {
    omega: option.number('A known omega. By default it is estimated.', { above: 0 }),
    maxPersistence: option.number('The greatest beta1 + beta2.', { min: 0.1, below: 1 }).default(0.9999),
  },
  accepts: { columns: [1, 1], minLength: 20 },
  prepare({ series, options: { omega, maxPersistence } }) {
    const [values] = series.columns;
    const bad = values.findIndex((value) => value <= 0);
    if (bad >= 0) {
      throw new InputError({
        code: 'NOT_POSITIVE',
        message: `acd needs positive values, but observation ${bad + 1} is ${values[bad]}.`,
        hint: 'Pass the durations or volumes themselves, with no log or difference.',
      });
    }
    const level = mean(values);
    // A known omega leaves the parameters, and its score leaves the moments.
    const known = omega === undefined ? [] : [omega];
    const free = <T>(all: readonly T[]): T[] => all.slice(known.length);
    const [start, ...starts] = STARTS.map((pair) => {
      const [beta1, beta2] = pair.map((beta) => beta * maxPersistence);
      return free([level * (1 - beta1 - beta2), beta1, beta2]);
    });
    const out = Array.from({ length: SCORES + 1 }, () => new Float64Array(series.length));
    const evaluate = (beta: Float64Array, x: Float64Array, parameter?: number): Float64Array[] => {
      recurse([...known, ...beta], x, out, parameter);
      return free(out);
    };
    return {
      parameters: free(['omega', 'beta1', 'beta2']),
      start,
      starts,
      lower: free([0, 0, 0]),
      upper: free([Infinity, maxPersistence, maxPersistence]),
      constraints: [{ coefficients: free([0, 1, 1]), atMost: maxPersistence }],
      moments: (beta, x) => evaluate(beta, x),
      derivative: (beta, parameter, x) => evaluate(beta, x, parameter + known.length),
    };
  },
});
