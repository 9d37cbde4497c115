// The critical values of the sequential test: problem P of Lee and Young (1996).
import { once } from '@lagkit/core';
import { gaussLegendre } from '@lagkit/numerics';
import { bracketRoot, findRoot, minimiseScalar } from '@lagkit/numerics/optimize';
import type { Design } from './ssprt.js';

const rule = once(() => gaussLegendre(400));
/** Stands for a critical value of zero, which stops at the first failure. */
export const ALMOST_ZERO = -1e-9;

function rootFrom(f: (x: number) => number, start: number, step: number): number {
  const bracket = bracketRoot(f, start, { step });
  return (bracket && findRoot(f, bracket)) ?? NaN;
}

/** The p for which exp(z (Y - xi)) has mean 1: expm1(z xi) / expm1(z), without overflow. It falls as z rises. */
function probabilityAt(z: number, xi: number): number {
  if (z === 0) return xi;
  return z < 0
    ? Math.expm1(z * xi) / Math.expm1(z)
    : (Math.exp(z * (xi - 1)) * Math.expm1(-z * xi)) / Math.expm1(-z);
}

/** The chance of leaving at b and not at a: (1 - e^(z a)) / (e^(z b) - e^(z a)), without overflow. */
const leavesAbove = (z: number, a: number, b: number): number =>
  z > 0
    ? (Math.exp(-z * b) * Math.expm1(z * a)) / Math.expm1(z * (a - b))
    : Math.expm1(-z * a) / Math.expm1(z * (b - a));

/** Wald's approximations for the test of one boundary xi, averaged over a uniform p. */
export function waldAverages(xi: number) {
  const { nodes, weights } = rule();
  // p = xi + reach x^2 crowds the nodes towards xi, where the integrands peak.
  const points = [-xi, 1 - xi]
    .flatMap((reach) =>
      Array.from(nodes, (x, i) => {
        const gap = reach * x * x;
        const z = rootFrom((trial) => probabilityAt(trial, xi) - (xi + gap), 0, -Math.sign(gap));
        return { gap, z, weight: 2 * Math.abs(reach) * x * weights[i] };
      }),
    )
    .filter(({ z }) => Math.abs(z) > 0);
  const average = (a: number, b: number, of: (P: number, gap: number) => number): number =>
    points.reduce((sum, { gap, z, weight }) => sum + weight * of(leavesAbove(z, a, b), gap), 0);
  return {
    /** N, the expected number of trials. */
    trials: (a: number, b: number) => average(a, b, (P, gap) => (b * P + a * (1 - P)) / gap),
    /** M, the chance of a wrong decision. */
    error: (a: number, b: number) => average(a, b, (P, gap) => (gap < 0 ? P : 1 - P)),
  };
}

/**
 * Mf, the chance of a wrong decision from exactly C trials, for a uniform p. Its incomplete beta functions are tails
 * of one K ~ binomial(C + 1, xi), and they sum to E |K - [C xi] - 1| / (C + 1).
 */
export function fixedError(xi: number, C: number): number {
  const pivot = Math.floor(C * xi + 1e-9) + 1;
  let logChance = (C + 1) * Math.log1p(-xi);
  let sum = 0;
  for (let K = 0; K <= C + 1; K++) {
    sum += Math.exp(logChance) * Math.abs(K - pivot);
    logChance += Math.log(((C + 1 - K) * xi) / ((K + 1) * (1 - xi)));
  }
  return sum / (C + 1);
}

/** The critical values that take the fewest trials in all, while each boundary errs no more than with C trials. */
export function solveDesign(levels: readonly number[], C: number): Design {
  const boundaries = levels.map((g) => ({
    ...waldAverages((1 + g) / 2),
    allowed: fixedError((1 + g) / 2, C),
  }));
  const leastB = Math.max(
    ...boundaries.map(({ error, allowed }) =>
      Math.exp(rootFrom((logB) => error(-Math.exp(logB), Math.exp(logB)) - allowed, Math.log(1e-6), 2)),
    ),
  );
  const lowerFor = (b: number): number[] =>
    boundaries.map(({ error, allowed }) => {
      const excess = (a: number): number => error(a, b) - allowed;
      if (excess(ALMOST_ZERO) <= 0) return ALMOST_ZERO;
      return findRoot(excess, { from: -b, to: ALMOST_ZERO }, 1e-9) ?? -b;
    });
  const cost = (b: number): number => lowerFor(b).reduce((sum, a, j) => sum + boundaries[j].trials(a, b), 0);
  const b = minimiseScalar(cost, leastB, 3 * leastB, 1e-4 * leastB).point;
  // Rounding in Mf can put close levels out of order. Lowering a value only lessens its error.
  const a = lowerFor(b).map((_, j, all) => Math.min(...all.slice(j)));
  return { levels, a, b };
}
