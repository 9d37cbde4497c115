// Upper tails of functionals of a Brownian bridge B on [0, 1]: the limits of tests on partial sums.
import { weightedChiSquareTail } from './weighted-chi-square.js';

const WEIGHTS = 500;

/** The tail of an endless weighted sum, whose weights beyond the first 500 enter by their mean alone. */
function endlessTail(weight: (i: number) => number, total: number, degrees: number, x: number): number {
  const weights = new Float64Array(WEIGHTS).map((_, i) => weight(i + 1));
  const missing = weights.reduce((rest, each) => rest - each, total);
  return weightedChiSquareTail(weights, degrees, x - degrees * missing);
}

/** The integral of B^2, summed over `degrees` independent bridges (Anderson and Darling 1952; Nyblom 1989). */
export const cramerVonMisesTail = (x: number, degrees = 1): number =>
  endlessTail((i) => (i * Math.PI) ** -2, 1 / 6, degrees, x);

/** The i-th positive root of tan x = x. */
function tangentRoot(i: number): number {
  let x = (i + 0.5) * Math.PI;
  for (let step = 0; step < 14; step++) x = i * Math.PI + Math.atan(x);
  return x;
}

/** The same for the second-level bridge, which a fitted linear trend leaves (MacNeill 1978). */
export const cramerVonMisesTrendTail = (x: number): number =>
  endlessTail((i) => (i % 2 ? (i + 1) * Math.PI : 2 * tangentRoot(i / 2)) ** -2, 1 / 15, 1, x);

function series(term: (i: number) => number): number {
  let sum = 0;
  for (let i = 20; i >= 1; i--) sum += term(i);
  return sum;
}

/** The greatest |B| (Kolmogorov 1933). Each of its two series is used where it converges fast. */
export function kolmogorovTail(x: number): number {
  if (x >= 1) return 2 * series((i) => (i % 2 ? 1 : -1) * Math.exp(-2 * (i * x) ** 2));
  if (x <= 0) return 1;
  return (
    1 - (Math.sqrt(2 * Math.PI) / x) * series((i) => Math.exp(-(((2 * i - 1) * Math.PI) ** 2) / (8 * x * x)))
  );
}

/** The range of B (Kennedy 1976). */
export const bridgeRangeTail = (x: number): number =>
  x < 0.4 ? 1 : Math.min(1, 2 * series((i) => (4 * (i * x) ** 2 - 1) * Math.exp(-2 * (i * x) ** 2)));
