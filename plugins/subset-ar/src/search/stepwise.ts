/** A set's score, or Infinity if it has none or is known not to be below `toBeat`. */
export type Scorer = (lags: readonly number[], toBeat: number) => number;

/**
 * Adds or drops whichever one lag helps most, until none does. It walks from the forced lags alone and from the best
 * full order, since a pair of lags can matter where neither does singly. Each set is scored once.
 */
export function searchStepwise(
  free: readonly number[],
  forced: readonly number[],
  maxSize: number,
  scorer: Scorer,
): void {
  const scores = new Map<string, number>();
  const scored = (unsorted: readonly number[], toBeat: number) => {
    const lags = unsorted.toSorted((a, b) => a - b);
    const score = scores.get(lags.join()) ?? scorer(lags, toBeat);
    scores.set(lags.join(), score);
    return { lags, score };
  };
  const bestOf = (sets: readonly (readonly number[])[], start: ReturnType<typeof scored>) =>
    sets.reduce((best, lags) => {
      const other = lags.length <= maxSize ? scored(lags, best.score) : best;
      return other.score < best.score ? other : best;
    }, start);

  const least = scored(forced, Infinity);
  const fullOrders = free.slice(0, maxSize).map((_, i) => [...forced, ...free.slice(0, i + 1)]);
  for (let current of [bestOf(fullOrders, least), least]) {
    for (let previous; current !== previous;) {
      previous = current;
      const { lags } = current;
      const toggled = (lag: number) => (lags.includes(lag) ? lags.filter((k) => k !== lag) : [...lags, lag]);
      current = bestOf(free.map(toggled), current);
    }
  }
}
