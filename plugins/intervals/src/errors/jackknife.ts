import {
  caseCount,
  InputError,
  subsetEstimator,
  type Fit,
  type Replicator,
  type Run,
  type Sample,
  type Series,
  type Task,
} from '@lagkit/core';
import { mean, variance } from '@lagkit/numerics';

/** Which blocks of the n cases are deleted in turn. */
export interface Deletions {
  readonly n: number;
  readonly length: number;
  /** Block j starts at case j * stride, but the last ends with the series. */
  readonly stride: number;
  readonly count: number;
}

const deletions = (n: number, length: number, stride: number): Deletions => ({
  n,
  length,
  stride,
  count: Math.ceil((n - length) / stride) + 1,
});

/** Every block of the length, as Künsch (1989) has it. */
export const everyBlock = (n: number, length: number): Deletions => deletions(n, length, 1);

/** At most `most` groups that do not overlap, each a whole number of blocks long. */
function groupsOf(n: number, blockLength: number, most: number): Deletions {
  const length = blockLength * Math.ceil(n / (most * blockLength));
  return deletions(n, length, length);
}

/** Gives the function that writes the estimate on a sample without block j. */
export function blockDeleter(
  series: Series,
  fit: Fit,
  { n, length, stride }: Deletions,
): (sample: Sample, j: number, out: Float64Array) => void {
  const kept = new Int32Array(n - length);
  const estimateOn = subsetEstimator(series, fit, kept.length);
  return (sample, j, out) => {
    const start = Math.min(j * stride, n - length);
    for (let i = 0; i < kept.length; i++) kept[i] = i < start ? i : i + length;
    estimateOn(sample, kept, out);
  };
}

/**
 * The variance of an estimate from its values T with a block of l out of n deleted, where m2 is their variance:
 * (n - l)^2 m2 / (n l). The divisor of m2 is their number if the blocks overlap, and one less if not; so for single
 * rows this is Tukey's (n - 1) mean((T - mean T)^2).
 */
export function jackknifeVariance(values: Float64Array, { n, length, stride }: Deletions): number {
  return ((n - length) ** 2 * variance(values, stride === length ? 1 : 0)) / (n * length);
}

/** sqrt(l / n) m3 / (6 m2^1.5), where m are the moments of mean(T) - T: a sixth of the estimate's skewness. */
export function jackknifeAcceleration(values: Float64Array, { n, length }: Deletions): number {
  const [centre, spread] = [mean(values), Math.sqrt(variance(values, 0))];
  return (Math.sqrt(length / n) * mean(values.map((value) => ((centre - value) / spread) ** 3))) / 6;
}

/** Beyond this many refits, whose cost grows as n^2, groups of rows are deleted in place of every block. */
const MOST_REFITS = 5000;

/** The jackknife of the data, as a task that the kit's executor runs. */
export function jackknifeOfData(
  series: Series,
  fit: Fit,
  blockLength: number,
  note: (sentence: string) => void,
) {
  const n = caseCount(series, fit);
  if (n < 2 * blockLength || n < 3) {
    throw new InputError({
      code: 'TOO_SHORT',
      message: `A jackknife that deletes ${blockLength} at a time needs at least ${Math.max(3, 2 * blockLength)} observations, but there are ${n}.`,
      hint: 'Use shorter blocks, or a longer series.',
    });
  }
  const plan =
    n - blockLength < MOST_REFITS ? everyBlock(n, blockLength) : groupsOf(n, blockLength, MOST_REFITS);
  if (plan.stride > 1) note(`The jackknife deleted ${plan.count} groups of ${plan.length} rows in turn.`);
  const task: Task = { name: 'jackknife' };
  return {
    plan,
    replicator(): Replicator {
      const estimateWithout = blockDeleter(series, fit, plan);
      return { width: fit.value.length, replicate: (_random, out, j) => estimateWithout(series, j, out) };
    },
    /** For each output, its value with each block deleted. */
    values: async (run: Run) => (await run.draw({ task, count: plan.count })).columns,
  };
}
