import type { Gains } from './gains.js';
import { dividePolynomial } from './polynomial.js';
import { addResponse, type LinearProcess } from './process.js';

/** A process in the form that gains.ts describes. */
export interface StateSpace {
  /** The AR polynomial times the differences, of degree at most r. */
  readonly transition: Float64Array;
  readonly gains: Gains;
  readonly presample: number;
  /** Writes the mean of the state after the presample of x. */
  start(x: Float64Array, state: Float64Array): void;
}

/** F is at least 1 in any such process. Less is rounding error, from roots all but on the unit circle. */
const LEAST_F = 1 - 1e-6;

/** The Kalman filter of an ARIMA process, or of any stationary one taken as a long moving average (Jones 1980). */
export function kalmanFilter(model: StateSpace): Pick<LinearProcess, 'whiten' | 'colour' | 'errorVariances'> {
  const { transition, gains, presample, start } = model;
  const { column } = gains;
  const r = column.length - 1;
  const states = [new Float64Array(r + 1)];
  let response = new Float64Array(0);

  /** Takes in a value, or its forecast if it is missing, and moves the state on. */
  const step = (state: Float64Array, value: number, live: number): void => {
    const weight = (value - state[0]) / column[0];
    const reach = Math.min(live, transition.length - 1);
    for (let i = 1; i <= reach; i++) state[i - 1] = state[i] + column[i] * weight - transition[i] * value;
    for (let i = reach + 1; i <= live; i++) state[i - 1] = state[i] + column[i] * weight;
  };

  return {
    whiten(columns, shocks, logF) {
      const [first] = columns;
      while (states.length < columns.length) states.push(new Float64Array(r + 1));
      for (let j = 0; j < columns.length; j++) start(columns[j], states[j]);
      gains.reset();
      let logDeterminant = 0;
      let product = 1;
      for (let t = presample, at = 0; t < first.length; t++) {
        const live = Math.min(r, first.length - t - 1);
        const observed = first[t] === first[t];
        const F = column[0];
        if (!(F > LEAST_F)) return NaN;
        const shrink = 1 / Math.sqrt(F);
        for (let j = 0; j < columns.length; j++) {
          const state = states[j];
          if (observed) shocks[j][at] = (columns[j][t] - state[0]) * shrink;
          step(state, observed ? columns[j][t] : state[0], live);
        }
        gains.advance(observed, live);
        if (!observed) continue;
        if (logF) logF[at] = Math.log(F);
        at++;
        product *= F;
        if (product < 1e100) continue;
        logDeterminant += Math.log(product);
        product = 1;
      }
      return logDeterminant + Math.log(product);
    },

    colour(x, from, shocks) {
      const [state] = states;
      start(x, state);
      gains.reset();
      for (let t = presample, at = 0; t < x.length; t++) {
        const live = Math.min(r, x.length - t - 1);
        const observed = x[t] === x[t];
        if (observed && t >= from) x[t] = state[0] + Math.sqrt(column[0]) * shocks[at++];
        step(state, observed ? x[t] : state[0], live);
        gains.advance(observed, live);
      }
    },

    errorVariances(x, from, sums, out) {
      if (response.length !== out.length) response = new Float64Array(out.length);
      out.fill(0);
      gains.reset();
      for (let t = presample; t < x.length; t++) {
        if (t >= from) {
          const count = x.length - t;
          for (let m = 0; m < count; m++) response[m] = m < r ? column[m] / Math.sqrt(column[0]) : 0;
          dividePolynomial(response, transition, count);
          addResponse(out, t - from, response, sums, gains.steady);
          if (gains.steady) return;
        }
        gains.advance(x[t] === x[t], Math.min(r, x.length - t - 1));
      }
    },
  };
}
