import { InputError, option, type TestStatistic } from '@lagkit/core';
import { chiSquareTail } from '@lagkit/numerics/special';
import { HANSEN_TABLES } from './hansen-tables.js';

export type Functional = keyof typeof HANSEN_TABLES;

const [WIDEST_TRIM, TRIM_STEP, TRIMS] = [0.49, 0.02, 25];

/** The first x above 0 at which a polynomial of degree 3 or less stops rising; Infinity if it never does. */
function turningPoint([, slope, square = 0, cube = 0]: readonly number[]): number {
  const [a, b, c] = [3 * cube, 2 * square, slope];
  const root = Math.sqrt(b * b - 4 * a * c);
  // Of the derivative's roots, this is the one that it falls through.
  const falling = b < 0 ? (2 * c) / (root - b) : -(b + root) / (2 * a);
  return falling > 0 ? falling : Infinity;
}

/**
 * The limit law of the greatest, the mean or the log mean exponential of chi-square(k) statistics over the dates
 * that a trim leaves, by Hansen's (1997) approximation; none above 40 restrictions. Some of his polynomials turn
 * downwards, where an overwhelming break would get p = 1, so beyond the turn the p-value is a bound.
 */
export function hansenLaw(
  functional: Functional,
  k: number,
  trim: number,
  x: number,
): TestStatistic['table'] {
  const line: string | undefined = HANSEN_TABLES[functional][k - 1];
  if (!line) return undefined;
  const rows = JSON.parse(line) as number[][];
  const position = Math.max(0, Math.min(TRIMS - 1, (WIDEST_TRIM - trim) / TRIM_STEP));
  const below = Math.min(TRIMS - 2, Math.floor(position));
  let [pValue, capped] = [0, false];
  for (const index of [below, below + 1]) {
    const share = 1 - Math.abs(position - index);
    const polynomial = rows[index].slice(0, -1);
    const at = Math.min(x, turningPoint(polynomial));
    pValue +=
      share *
      chiSquareTail(
        polynomial.reduceRight((sum, c) => sum * at + c),
        rows[index][polynomial.length],
      );
    capped ||= at < x && share > 1e-9;
  }
  return { law: "Hansen's (1997) approximation", pValue, ...(capped && { bound: 'at-most' }) };
}

export const trimOption = option
  .number('The share of the rows, at each end, in which no break is sought.', { min: 0.01, max: WIDEST_TRIM })
  .default(0.15);

/** The rows of the shortest regime, which must outnumber the k coefficients. */
export function shortestRegime(trim: number, n: number, k: number): number {
  const rows = Math.floor(trim * n + 1e-9);
  if (rows > k) return rows;
  throw new InputError({
    code: 'TOO_SHORT',
    message: `A trim of ${trim} leaves a regime with ${rows} of the ${n} rows, and it needs at least ${k + 1}.`,
    hint: 'Raise trim, fit fewer terms, or supply a longer series.',
  });
}
