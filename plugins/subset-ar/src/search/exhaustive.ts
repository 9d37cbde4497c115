import { lagsUpTo, type LagPolynomial } from '@lagkit/numerics/autoregression';
import { halfSize, startCell, type Rule } from '../fitting/cell.js';
import type { Products } from '../fitting/products.js';
import { backwardOffset, stepOf, type Recursion } from '../fitting/recursion.js';

export function binomial(n: number, k: number): number {
  let value = 1;
  for (let i = 0; i < k && value > 0; i++) value = (value * (n - i)) / (i + 1);
  return value;
}

/** The number of subsets of n things with at most `maxSize` members. */
export function subsetCount(n: number, maxSize: number): number {
  let count = 0;
  for (let size = 0; size <= Math.min(n, maxSize); size++) count += binomial(n, size);
  return count;
}

/**
 * Visits the subsets of 1..n of one size, ordered by their last member, then the one before, and so on. A subset's
 * rank in that order is the sum over a of binomial(members[a] - 1, a + 1). The array is reused.
 */
export function forEachSubset(
  n: number,
  size: number,
  visit: (members: readonly number[], rank: number) => void,
): void {
  const members = lagsUpTo(size);
  for (let rank = 0, count = binomial(n, size); rank < count; rank++) {
    visit(members, rank);
    if (size === 0) return;
    let a = 0;
    for (; a + 1 < size && members[a] + 1 === members[a + 1]; a++) members[a] = a + 1;
    members[a]++;
  }
}

/** The numbers that `fitEverySubset` holds for one size of subset; it holds two sizes at a time. */
export function levelSize(maxLag: number, maxSize: number, d: number): number {
  return Math.max(...[0, ...lagsUpTo(maxSize)].map((m) => 2 * halfSize(m, d) * binomial(maxLag, m)));
}

/**
 * Fits every subset of 1..maxLag with at most `maxSize` lags, at one cell each, and returns the number of cells. Both
 * parents of a subset are subsets with one lag fewer, so going by size it keeps only the size before.
 * A model lasts until `visit` returns, and is undefined if its fit is singular.
 */
export function fitEverySubset(
  products: Products,
  { rule, recursion, maxLag, maxSize }: { rule: Rule; recursion: Recursion; maxLag: number; maxSize: number },
  visit: (lags: readonly number[], model: LagPolynomial | undefined) => void,
): number {
  const { d, mean } = products;
  const step = stepOf(rule, maxSize, d);
  const room = levelSize(maxLag, maxSize, d);
  const store = new Float64Array(2 * room);
  const placeValue = lagsUpTo(maxSize).map((k) => [
    0,
    ...lagsUpTo(maxLag).map((lag) => binomial(lag - 1, k)),
  ]);
  let cells = 0;

  startCell(products, store, 0);
  visit([], { lags: [], mean, coefficients: new Float64Array(0) });
  for (let m = 1; m <= maxSize; m++) {
    const [own, parents] = m % 2 === 1 ? [room, 0] : [0, room];
    const parentSize = 2 * halfSize(m - 1, d);
    const coefficients = new Float64Array(m * d * d);
    forEachSubset(maxLag, m, (lags, rank) => {
      let left = 0;
      let right = 0;
      for (let a = 0; a < m - 1; a++) {
        left += placeValue[a][lags[a]];
        right +=
          placeValue[a][recursion === 'folded' ? lags[m - 1] - lags[m - 2 - a] : lags[a + 1] - lags[0]];
      }
      const at = own + rank * 2 * halfSize(m, d);
      const backward = parents + right * parentSize + backwardOffset(m - 1, d, recursion);
      const sound = step(products, lags, store, parents + left * parentSize, backward, at);
      cells++;
      for (let i = 0; i < coefficients.length; i++) coefficients[i] = store[at + d * d + i];
      visit(lags, sound ? { lags, mean, coefficients } : undefined);
    });
  }
  return cells;
}
