import { InputError, once, show } from '@lagkit/core';
import { bracketRoot, findRoot } from '@lagkit/numerics/optimize';
import { saddlepointLogDensity, solveSaddlepoint } from '@lagkit/numerics/saddlepoint';
import { boundsEstimator, logOf, plus, ratioCumulants, type OneLagDesign } from './chains.js';
import { asCgf, differenceCgf, oneLagTails } from './tails.js';

const FORMS = ['shared', 'full', 'mixed'] as const;

export interface OneLagDensityOptions {
  /**
   * With W = K + log T: `full` is exp(W) / sqrt(2 pi W'') at the root of W', and `mixed` the same at the root of K'.
   * `shared`, the default and the most accurate in short series, is T exp(K) / sqrt(2 pi K'') at the root of K'.
   */
  readonly form?: (typeof FORMS)[number];
  /** Divide by the integral. */
  readonly normalise?: boolean;
}

/** The saddlepoint approximation to the law of a one-lag estimator. */
export interface OneLagDistribution {
  /** The estimator lies strictly between these. */
  readonly support: readonly [low: number, high: number];
  cdf(r: number): number;
  upperTail(r: number): number;
  pdf(r: number, options?: OneLagDensityOptions): number;
  quantile(p: number): number;
  /** Undefined outside the support. */
  saddlepoint(r: number): number | undefined;
}

function demand(holds: boolean, name: string, value: unknown, expects: string): void {
  if (holds) return;
  throw new InputError({
    code: 'BAD_OPTION',
    message: `For the one-lag distribution, ${name} must be ${expects}, but it is ${show(value)}.`,
    hint: 'Write, for example, oneLagDistribution({ n: 30, lag: 2, phi: 0.9 }).cdf(0.7).',
  });
}

const isBetween = (x: number, low: number, high: number): boolean =>
  typeof x === 'number' && x >= low && x <= high;

/** The largest size that the estimator can take: 1 for Burg, a little less for Yule-Walker, any for least squares. */
function edgeOf(design: OneLagDesign): number {
  const { c1, c2 } = design;
  if (c1 === 0 || c2 === 0) return Infinity;
  if (c1 === 0.5 && c2 === 0.5) return 1;
  const side = (r: number): number => (boundsEstimator(design, r) ? 1 : -1);
  return findRoot(side, { from: 0, to: 1 / Math.min(c1, c2, 0.5) }) ?? Infinity;
}

function density(design: OneLagDesign, phi: number, r: number, form: OneLagDensityOptions['form']): number {
  const weighted = asCgf((s) => {
    const parts = ratioCumulants(design, phi, r, s);
    return parts && plus(parts.K, logOf(parts.T));
  });
  const point = solveSaddlepoint(form === 'full' ? weighted : differenceCgf(design, phi, r), 0);
  if (point.status !== 'found') return 0;
  const w = weighted.eval(point.s);
  return Math.exp(saddlepointLogDensity({ ...point, K: w.K, K2: form === 'shared' ? point.K2 : w.K2 }, 0));
}

/** The trapezoid rule outwards from phi, on a scale that sends the ends of the support to infinity. */
function integral(pdf: (r: number) => number, edge: number, phi: number, spread: number): number {
  const bounded = edge < Infinity;
  const centre = bounded ? Math.atanh(phi / Math.max(1, edge)) : 0;
  const step = bounded ? Math.min(0.1, spread / (4 * edge * (1 - Math.tanh(centre) ** 2))) : 0.1;
  const term = (z: number): number =>
    bounded
      ? (pdf(edge * Math.tanh(z)) * edge) / Math.cosh(z) ** 2
      : pdf(phi + spread * Math.sinh(z)) * spread * Math.cosh(z);
  let sum = term(centre);
  for (const direction of [-step, step]) {
    for (
      let z = centre + direction, last = Infinity;
      last >= 1e-12 * sum && Math.abs(z) < 30;
      z += direction
    ) {
      last = term(z);
      sum += last;
    }
  }
  return sum * step;
}

/**
 * The distribution of phi(c1, c2) in a Gaussian series X[t] = phi X[t - lag] + Z[t] whose mean is KNOWN to be zero
 * (Trindade 2000, chapter 3). By default c1 = c2 = 1/2, which is Burg's estimator.
 *
 * @example oneLagDistribution({ n: 30, lag: 2, phi: 0.9 }).cdf(0.7) // 0.0777
 */
export function oneLagDistribution({
  n,
  phi,
  lag = 1,
  c1 = 0.5,
  c2 = 0.5,
}: Partial<OneLagDesign> & { readonly n: number; readonly phi: number }): OneLagDistribution {
  demand(Number.isInteger(lag) && lag > 0, 'lag', lag, 'a positive whole number');
  demand(
    Number.isInteger(n) && n > 2 * lag && n <= 2e7,
    'n',
    n,
    `a whole number from ${2 * lag + 1} to 20 million`,
  );
  demand(isBetween(phi, -1, 1) && Math.abs(phi) < 1, 'phi', phi, 'strictly between -1 and 1');
  demand(isBetween(c1, 0, 1) && isBetween(c2, 0, 1), 'each of c1 and c2', [c1, c2], 'from 0 to 1');
  const design = { n, lag, c1, c2 };
  const edge = edgeOf(design);
  const spread = Math.sqrt((1 - phi * phi) / n);

  const isInside = (r: number): boolean => {
    demand(isBetween(r, -Infinity, Infinity), 'r', r, 'a number');
    return Math.abs(r) < edge;
  };
  const tails = (r: number) =>
    isInside(r) ? oneLagTails(design, phi, r) : { lower: Number(r > 0), upper: Number(r < 0) };
  const raw = (r: number, form: OneLagDensityOptions['form']) =>
    isInside(r) ? density(design, phi, r, form) : 0;
  const totals = FORMS.map((form) => once(() => integral((r) => raw(r, form), edge, phi, spread)));

  return {
    support: [-edge, edge],
    cdf: (r) => tails(r).lower,
    upperTail: (r) => tails(r).upper,
    pdf(r, { form = 'shared', normalise = false } = {}) {
      demand(FORMS.includes(form), 'form', form, `one of ${FORMS.join(', ')}`);
      return raw(r, form) / (normalise ? totals[FORMS.indexOf(form)]() : 1);
    },
    quantile(p) {
      demand(isBetween(p, 0, 1), 'p', p, 'from 0 to 1');
      const excess = (r: number): number => (p < 0.5 ? tails(r).lower - p : 1 - p - tails(r).upper);
      const direction = p === 0 || excess(phi) > 0 ? -1 : 1;
      const bracket = p > 0 && p < 1 && bracketRoot(excess, phi, { step: direction * spread });
      return (bracket ? findRoot(excess, bracket) : undefined) ?? direction * edge;
    },
    saddlepoint(r) {
      const point = isInside(r) ? solveSaddlepoint(differenceCgf(design, phi, r), 0) : undefined;
      return point?.status === 'found' ? point.s : undefined;
    },
  };
}
