// The law of the Dickey-Fuller t-ratio, with `terms` deterministic terms (0, 1 or 2) and `variables` integrated series:
// 1 for a test of a unit root, and more for the residuals of a cointegrating regression.
import { normalCdf } from '../normal/index.js';
import { CRITICAL_SURFACES, P_VALUE_SURFACES } from './mackinnon-tables.js';

const polynomial = (coefficients: readonly number[], x: number): number =>
  coefficients.reduceRight((sum, coefficient) => sum * x + coefficient, 0);

/**
 * The asymptotic lower tail (MacKinnon 1994), for up to 6 variables. The polynomials turn round far out: above, the
 * tail is 1, and below, it is known only to be at most its value at the turn.
 */
export function dickeyFullerTail(
  t: number,
  terms: number,
  variables = 1,
): { pValue: number; bound?: 'at-most' } | undefined {
  const surface = P_VALUE_SURFACES[terms].at(variables - 1);
  if (!surface) return undefined;
  const [[least, middle, greatest], small, large] = surface;
  if (t < least) return { pValue: normalCdf(polynomial(small, least)), bound: 'at-most' };
  return { pValue: t > greatest ? 1 : normalCdf(polynomial(t <= middle ? small : large, t)) };
}

/** The 1%, 5% and 10% points with this many rows (MacKinnon 2010): for up to 12 variables, or with no terms for 1. */
export const dickeyFullerCriticalValues = (
  rows: number,
  terms: number,
  variables = 1,
): number[] | undefined =>
  CRITICAL_SURFACES[terms].at(variables - 1)?.map((surface) => polynomial(surface, 1 / rows));
