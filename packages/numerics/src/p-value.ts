/** Which values of a statistic speak against the null: large, small, either tail, or large in size. */
export const TAILS = ['equal-tailed', 'symmetric', 'greater', 'less'] as const;
export type Tail = (typeof TAILS)[number];

export interface SimulatedPValue {
  readonly pValue: number;
  /** Its standard error from simulation alone. */
  readonly mcError: { readonly pValue: number };
}

/**
 * The p-value of a statistic T among B replicates T* that follow its null law (Davison and Hinkley 1997, ch. 4):
 *
 *   greater  (1 + #{T* >= T}) / (B + 1)         equal-tailed  min(1, 2 min(greater, less))
 *   less     (1 + #{T* <= T}) / (B + 1)         symmetric     (1 + #{|T*| >= |T|}) / (B + 1)
 *
 * It is never 0. A replicate within 1e-12 max(unit, |T|) of T counts as a tie; for a statistic that is not free of
 * units, pass its spread as `unit`. The result can be spread into a row.
 */
export function replicatePValue(
  statistic: number,
  replicates: Float64Array,
  tail: Tail,
  unit = 1,
): SimulatedPValue {
  const count = replicates.length;
  const tie = Number.isFinite(statistic) ? 1e-12 * Math.max(unit, Math.abs(statistic)) : 0;
  let [greater, less, symmetric] = [1, 1, 1];
  for (const value of replicates) {
    if (value >= statistic - tie) greater++;
    if (value <= statistic + tie) less++;
    if (Math.abs(value) >= Math.abs(statistic) - tie) symmetric++;
  }
  const beyond = { greater, less, symmetric, 'equal-tailed': 2 * Math.min(greater, less) }[tail];
  const pValue = Math.min(1, beyond / (count + 1));
  const variance = (pValue * ((tail === 'equal-tailed' ? 2 : 1) - pValue)) / count;
  return { pValue, mcError: { pValue: Math.sqrt(variance) } };
}
