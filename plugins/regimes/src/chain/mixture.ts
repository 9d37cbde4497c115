import { normalCdf, normalDensity, normalQuantile } from '@lagkit/numerics/normal';
import type { RegimeFilter } from './filter.js';

// Given the past, the next value is a mixture of normals, with distribution function F. Its shock is the normal score
// of F(y): standard normal and independent if the model is right (Rosenblatt 1952), and one-to-one with y.

const { abs, max, min, sqrt } = Math;

/** Normal tails underflow beyond this. */
const FURTHEST = 37;

let density = 0;

/** The normal score of y, from the lower tail if `side` is 1 and the upper if -1. It leaves F'(y) in `density`. */
function scoreOn({ predicted, means, states, model }: RegimeFilter, y: number, side: number): number {
  let tail = 0;
  density = 0;
  for (let s = 0; s < states.count; s++) {
    const sd = sqrt(model.variances[states.regime[s]]);
    tail += predicted[s] * normalCdf((side * (y - means[s])) / sd);
    density += (predicted[s] * normalDensity((y - means[s]) / sd)) / sd;
  }
  return side * max(normalQuantile(min(tail, 1)), -FURTHEST);
}

/** The shock that y would be, at the observation that the filter has predicted. */
export function shockOf(filter: RegimeFilter, y: number): number {
  const z = scoreOn(filter, y, 1);
  return z > 2 ? scoreOn(filter, y, -1) : z;
}

/** Its inverse, by Newton's method, kept between the states' own quantiles. */
export function valueOf(filter: RegimeFilter, z: number): number {
  const { predicted, means, states, model } = filter;
  let lower = Infinity;
  let upper = -Infinity;
  let y = 0;
  for (let s = 0; s < states.count; s++) {
    const quantile = means[s] + z * sqrt(model.variances[states.regime[s]]);
    lower = min(lower, quantile);
    upper = max(upper, quantile);
    y += predicted[s] * quantile;
  }
  for (let iteration = 0; iteration < 100; iteration++) {
    const score = scoreOn(filter, y, z > 0 ? -1 : 1);
    const next = y + ((z - score) * normalDensity(score)) / density;
    if (abs(next - y) < 1e-7) return next;
    if (score < z) lower = y;
    else upper = y;
    y = next > lower && next < upper && iteration < 30 ? next : (lower + upper) / 2;
    if (upper - lower < 1e-14) break;
  }
  return y;
}
