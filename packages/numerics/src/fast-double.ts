import type { Tail } from './p-value.js';

export interface FastDoublePValue {
  /** It is 0 where it is below 1 / B. */
  readonly pValue: number;
  /** c / B, the p-value of the first level alone. */
  readonly single: number;
}

/**
 * The fast double bootstrap (Davidson and MacKinnon 2007). Each of B first-level replicates T* has one second-level
 * T**, drawn from the null model refitted to it. For the upper tail, with c = #{T* > T} and Q the (B - c)-th smallest
 * T**, or minus infinity if c = B, the p-value is #{T* > Q} / B.
 */
export function fastDoublePValue(
  statistic: number,
  first: Float64Array,
  second: Float64Array,
  tail: Tail,
): FastDoublePValue {
  const upperTail = (size: (value: number) => number): FastDoublePValue => {
    const { length } = first;
    const above = (limit: number): number => first.reduce((count, t) => count + Number(size(t) > limit), 0);
    const c = above(size(statistic));
    const quantile = c === length ? -Infinity : second.map(size).sort()[length - c - 1];
    return { pValue: above(quantile) / length, single: c / length };
  };
  const sizes = { greater: (t: number) => t, less: (t: number) => -t, symmetric: Math.abs };
  if (tail !== 'equal-tailed') return upperTail(sizes[tail]);
  const [upper, lower] = [upperTail(sizes.greater), upperTail(sizes.less)];
  const doubled = (key: keyof FastDoublePValue): number => Math.min(1, 2 * Math.min(upper[key], lower[key]));
  return { pValue: doubled('pValue'), single: doubled('single') };
}
