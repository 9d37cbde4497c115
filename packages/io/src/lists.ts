/** 0, 1, ..., length - 1. */
export function indices(length: number): number[] {
  const list = new Array<number>(length);
  for (let i = 0; i < length; i++) list[i] = i;
  return list;
}

/** At most `size` indices below `length`, from first to last. Golden-ratio offsets keep clear of any cycle in the rows. */
export function spread(length: number, size = 200): number[] {
  if (length <= size) return indices(length);
  const stride = (length - 1) / (size - 1);
  return indices(size).map((k) => Math.min(length - 1, Math.round((k + ((k * 0.618034) % 1)) * stride)));
}

export function countOf<T>(items: Iterable<T>, test: (item: T) => boolean): number {
  let count = 0;
  for (const item of items) if (test(item)) count++;
  return count;
}

/** The commonest number; the larger in a tie, and 0 if there is none. */
export function modeOf(values: Iterable<number>): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  let [mode, most] = [0, 0];
  for (const [value, count] of counts) {
    if (count > most || (count === most && value > mode)) [mode, most] = [value, count];
  }
  return mode;
}

/** The first item with the highest score. */
export function bestOf<T>(items: readonly T[], score: (item: T) => number): T | undefined {
  const scores = items.map(score);
  return items[scores.reduce((best, value, i) => (value > scores[best] ? i : best), 0)];
}

export const stepsOf = (x: Float64Array): Float64Array => x.subarray(1).map((value, i) => value - x[i]);

/** Strictly rising, or strictly falling. */
export function isMonotone(x: Float64Array): boolean {
  const steps = stepsOf(x);
  return steps.every((step) => step > 0) || steps.every((step) => step < 0);
}
