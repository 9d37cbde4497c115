const GOLDEN_SHARE = (3 - Math.sqrt(5)) / 2;

/**
 * A local minimum of f between `low` and `high`, by Brent's (1973) method: parabolic steps, guarded by golden
 * sections. The ends are never evaluated. f may be Infinity, and NaN counts as Infinity.
 *
 * @example minimiseScalar((x) => (x - 1) ** 2, 0, 3).point // 1
 */
export function minimiseScalar(
  f: (x: number) => number,
  low: number,
  high: number,
  tolerance = 1e-8 * (high - low),
): { readonly point: number; readonly value: number } {
  const at = (point: number) => {
    const value = f(point);
    return { point, value: Number.isNaN(value) ? Infinity : value };
  };
  let best = at(low + GOLDEN_SHARE * (high - low));
  let second = best;
  let third = best;
  let step = 0;
  let earlierStep = 0;
  for (;;) {
    const x = best.point;
    const least = 2 * Number.EPSILON * Math.abs(x) + tolerance / 2 + Number.MIN_VALUE;
    if (!(Math.max(x - low, high - x) > 2 * least)) return best;

    const r = (x - second.point) * (best.value - third.value);
    const q = (x - third.point) * (best.value - second.value);
    const toVertex = ((x - third.point) * q - (x - second.point) * r) / (2 * (r - q));
    const wider = x - low > high - x ? low - x : high - x;
    const shrinks = Math.abs(earlierStep) > least && Math.abs(toVertex) < Math.abs(earlierStep) / 2;
    if (shrinks && x + toVertex > low && x + toVertex < high) {
      const nearAnEnd = Math.min(x + toVertex - low, high - x - toVertex) < 2 * least;
      [earlierStep, step] = [step, nearAnEnd ? Math.sign(wider) * least : toVertex];
    } else {
      [earlierStep, step] = [wider, GOLDEN_SHARE * wider];
    }

    const trial = at(x + (Math.abs(step) >= least ? step : Math.sign(step || wider) * least));
    if (trial.value <= best.value) {
      if (trial.point < x) high = x;
      else low = x;
      [third, second, best] = [second, best, trial];
    } else {
      if (trial.point < x) low = trial.point;
      else high = trial.point;
      if (trial.value <= second.value || second === best) [third, second] = [second, trial];
      else if (trial.value <= third.value || third === best || third === second) third = trial;
    }
  }
}
