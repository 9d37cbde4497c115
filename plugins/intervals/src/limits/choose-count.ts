import type { Accuracy } from '@lagkit/core';
import { normalDensity, normalQuantile } from '@lagkit/numerics/normal';

// Andrews and Buchinsky (2000, 2002). Omega is B times the squared simulation error of a limit, relative to its
// distance from the estimate. A first run takes omega from a normal law; its replicates then give a better one.

/** Omega for the quantile that leaves `tail` of a normal law beyond it; `extra` adds to the variance of its rank. */
export function quantileOmega(tail: number, extra = 0): number {
  const z = normalQuantile(tail);
  return (tail * (1 - tail) + extra) / (z * normalDensity(z)) ** 2;
}

/** The denominator of a fraction in lowest terms, if it is a modest one. */
function denominatorOf(fraction: number): number | undefined {
  for (let below = 1; below <= 10_000; below++)
    if (Math.abs(fraction * below - Math.round(fraction * below)) < 1e-9) return below;
  return undefined;
}

/** The replicates that reach the accuracy. With a `tail`, their number B makes (B + 1) tail whole. */
export function countFor(omega: number, { pdb, tau }: Accuracy, tail?: number): number {
  const needed = omega * ((100 * normalQuantile(tau / 2)) / pdb) ** 2;
  // A limit at the estimate itself has no relative accuracy.
  if (!Number.isFinite(needed)) return Infinity;
  const step = tail && denominatorOf(tail);
  return Math.max(2, step ? step * Math.ceil(needed / step) - 1 : Math.ceil(needed));
}
