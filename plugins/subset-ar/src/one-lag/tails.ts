import { saddlepointTails, type Cgf, type PivotTails } from '@lagkit/numerics/saddlepoint';
import { ratioCumulants, type Jet, type OneLagDesign } from './chains.js';

const LINE = [-Infinity, Infinity] as const;

/** A function of s as a cumulant generating function, whose strip is found by where it has a value. */
export const asCgf = (jetAt: (s: number) => Jet | undefined): Cgf => ({
  domain: LINE,
  support: LINE,
  maxStep: 0.5,
  eval(s) {
    const [K, K1, K2] = jetAt(s) ?? [NaN, NaN, NaN];
    return { K, K1, K2 };
  },
});

/** Of X'AX - r X'BX, which is at most 0 exactly when the estimator is at most r. */
export const differenceCgf = (design: OneLagDesign, phi: number, r: number): Cgf =>
  asCgf((s) => ratioCumulants(design, phi, r, s)?.K);

/** The estimator's tails at r, by Lugannani and Rice. There is no saddlepoint only at or beyond the edge of its support. */
export function oneLagTails(design: OneLagDesign, phi: number, r: number): PivotTails {
  const tails = saddlepointTails(differenceCgf(design, phi, r), 0);
  if (tails.status === 'found') return tails;
  return r > 0 ? { lower: 1, upper: 0 } : { lower: 0, upper: 1 };
}
