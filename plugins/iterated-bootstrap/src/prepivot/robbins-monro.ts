import { normalDensity, normalQuantile } from '@lagkit/numerics/normal';

export interface Search {
  /** The chance that the true value is below the limit, at least 0.05 from 1/2. */
  readonly a: number;
  readonly estimate: number;
  /** On the limit's side of the estimate. */
  readonly start: number;
  readonly steps: number;
  /** Tilts the population to gamma. False if that is out of reach. */
  tilt(gamma: number): boolean;
  /** From one sample of that population: 1 or 0, with a mean that falls as gamma rises. NaN if it fails. */
  trial(gamma: number): number;
}

/** Halvings that place the edge of the feasible range. */
const HALVINGS = 20;

/**
 * The stochastic search of Garthwaite and Buckland (1992) for the gamma at which the trials have mean 1 - a:
 *
 *   gamma += k |gamma - estimate| (J - (1 - a)) / i,   k = 2 / (z phi(z)),   z = Phi^-1(1 - min(a, 1 - a))
 *
 * A step that would cross the estimate, or leave the feasible range, goes half way to that edge. Writes the last
 * values of gamma to `path`, and returns how many of those steps met the edge of the feasible range.
 */
export function robbinsMonro({ a, estimate, start, steps, tilt, trial }: Search, path: Float64Array): number {
  const tail = Math.min(a, 1 - a);
  const z = normalQuantile(1 - tail);
  const k = 2 / (z * normalDensity(z));
  const first = Math.ceil(Math.min(50, (0.3 * (2 - tail)) / tail));
  const side = Math.sign(a - 0.5);
  let edge = side * Infinity;

  /** Leaves the population tilted to the value returned. */
  function move(from: number, to: number): number {
    if (side * (to - edge) < 0) {
      if (tilt(to)) return to;
      if (side * (to - from) > 0) {
        edge = to;
        for (let halved = 0, inside = from; halved < HALVINGS; halved++) {
          const middle = (inside + edge) / 2;
          if (tilt(middle)) inside = middle;
          else edge = middle;
        }
      }
    }
    const halfWay = (from + (side * (to - edge) < 0 ? to : edge)) / 2;
    if (tilt(halfWay)) return halfWay;
    tilt(from);
    return from;
  }

  let gamma = move(estimate, start);
  let pressed = 0;
  for (let step = 0; step < steps; step++) {
    const J = trial(gamma);
    let next = Number.isNaN(J)
      ? gamma
      : gamma + (k * Math.abs(gamma - estimate) * (J - (1 - a))) / (first + step);
    if (side * (next - estimate) <= 0) next = (gamma + estimate) / 2;
    gamma = move(gamma, next);
    const place = step - (steps - path.length);
    if (place < 0) continue;
    path[place] = gamma;
    if (gamma !== next) pressed++;
  }
  return pressed;
}
