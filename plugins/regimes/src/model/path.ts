import type { Roles, Sample } from '@lagkit/core';
import { RegimeFilter } from '../chain/filter.js';
import { ergodicLaw, type States } from '../chain/states.js';
import type { Switching } from '../chain/switching.js';
import type { Parameters } from './parameters.js';

/** A model for one series. It works on each column less its centre, over its unit. */
export interface Model {
  readonly roles: Roles;
  readonly parameters: Parameters;
  /** With a depth above 0, the slopes apply to the lags of y less the levels of their own regimes. */
  readonly states: States;
  readonly length: number;
  readonly centres: readonly number[];
  readonly units: readonly number[];
}

/** Makes a function that writes the switching regression that theta stands for. */
export function switchingOf({ parameters, states }: Model): (theta: Float64Array, out: Switching) => void {
  const { regimes, count, depth } = states;
  const { level, slopes, variance } = parameters;
  const ergodic = ergodicLaw(states);
  return (theta, out) => {
    ergodic(parameters.readTransitions(theta, out.transitions), out.initial);
    for (let r = 0; r < regimes; r++) {
      out.variances[r] = theta[variance[r]];
      for (let j = 0; j < slopes.length; j++) out.slopes[r * slopes.length + j] = theta[slopes[j][r]];
    }
    for (let s = 0; s < count && level; s++) {
      out.intercepts[s] = theta[level[s % regimes]];
      for (let j = 0, older = s; j < depth; j++) {
        older = (older / regimes) | 0;
        out.intercepts[s] -= theta[slopes[j][s % regimes]] * theta[level[older % regimes]];
      }
    }
  };
}

/** A standardised sample under one value of theta, with room to run on. Observation t is row `firstRow + t`. */
export class Path {
  readonly columns: readonly Float64Array[];
  readonly filter: RegimeFilter;
  private readonly switching: ReturnType<typeof switchingOf>;

  constructor(
    readonly model: Model,
    horizon = 0,
  ) {
    const { roles, states, length, units } = model;
    const n = length - roles.firstRow;
    this.columns = units.map(() => new Float64Array(length + horizon));
    // Views, so that a simulated value is at once the lag of later ones.
    const [y, ...x] = [roles.response, ...roles.regressors].map(({ column, lag }) =>
      this.columns[column].subarray(roles.firstRow - lag, length + horizon - lag),
    );
    this.filter = new RegimeFilter(states, n, y, x);
    this.switching = switchingOf(model);
  }

  load(sample: Sample): void {
    const { centres, units, length } = this.model;
    for (let j = 0; j < units.length; j++)
      for (let t = 0; t < length; t++) this.columns[j][t] = (sample.columns[j][t] - centres[j]) / units[j];
  }

  setParameters(theta: Float64Array): void {
    this.switching(theta, this.filter.model);
  }

  /** A value of the response, in the data's units. */
  restore(y: number): number {
    const { centres, units, roles } = this.model;
    return centres[roles.response.column] + units[roles.response.column] * y;
  }
}
