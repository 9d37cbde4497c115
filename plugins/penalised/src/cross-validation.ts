import { InputError, type Design, type Series } from '@lagkit/core';
import { subtractMultiple, dot } from '@lagkit/numerics';
import type { Gram } from './gram.js';
import type { Penalty } from './penalty.js';

/**
 * The mean squared error of prediction at each lambda, with each of `folds` runs of consecutive rows left out in turn.
 * Lambda is on the scale of a sum of squares, so a fit to fewer rows takes that share of it.
 */
export function crossValidate(
  penalty: Penalty,
  lambdas: readonly number[],
  folds: number,
  { series, design, gramFor }: { series: Series; design: Design; gramFor(n: number): Gram },
): number[] {
  const { rows, names } = design;
  const n = rows.length;
  if (folds > n) {
    throw new InputError({
      code: 'BAD_OPTION',
      message: `${n} usable rows cannot be cut into ${folds} folds.`,
      hint: `Use at most ${n} folds, or give lambda.`,
    });
  }
  const arraysOf = (some: Int32Array) => design.reader(some.length)({ columns: series.columns, rows: some });
  const errors = lambdas.map(() => 0);
  const b = new Float64Array(names.length);
  for (let fold = 0; fold < folds; fold++) {
    const [from, to] = [fold, fold + 1].map((edge) => Math.floor((edge * n) / folds));
    const kept = rows.filter((_, i) => i < from || i >= to);
    const gram = gramFor(kept.length).load(arraysOf(kept));
    const held = arraysOf(rows.subarray(from, to));
    const [shrink, slopes, missed] = [penalty.shrinker(gram), new Float64Array(gram.k), held.y.slice()];
    lambdas.forEach((lambda, m) => {
      if (!shrink((lambda * kept.length) / n, slopes)) {
        errors[m] = Infinity;
        slopes.fill(0);
      }
      gram.withIntercept(slopes, b);
      missed.set(held.y);
      held.x.forEach((column, j) => subtractMultiple(missed, b[j], column));
      errors[m] += dot(missed, missed) / n;
    });
  }
  return errors;
}
