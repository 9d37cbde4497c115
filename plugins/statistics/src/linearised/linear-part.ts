import {
  casesOf,
  estimateReplicator,
  influenceOf,
  isLagkitError,
  Resampler,
  seriesOf,
  type Context,
  type Fit,
  type IntervalInput,
  type MethodSpec,
  type Replicator,
  type Series,
} from '@lagkit/core';
import { centred, extent, isConstant, mean, variance } from '@lagkit/numerics';
import { displacedSpread } from '../variance.js';

/** An estimator seen as the mean of its influence values. */
export interface LinearPart {
  /** For each output, its influence values as a series, with the data's gaps and times. */
  readonly influence: readonly Series[];
  /** Replicates of the estimator itself, where they are needed to put a scale on the influence values. */
  replicator?(): Replicator;
  /** The function from a mean of the influence values to the output's value, given that output's replicates. */
  displacement(output: number, replicates?: Float64Array): (shift: number) => number;
}

const labelOf = (fit: Fit, output: number): string => `the influence on ${fit.outputs[output].name}`;

function declaredPart(series: Series, fit: Fit, values: readonly Float64Array[]): LinearPart {
  const rows = casesOf(series, fit);
  return {
    influence: values.map((L, j) => {
      const column = new Float64Array(series.length).fill(NaN);
      rows.forEach((row, i) => (column[row] = L[i]));
      // Rows lost to lags at the start are not gaps.
      const [columns, slots] = [
        [column.subarray(rows[0])],
        series.slots.subarray(0, series.length - rows[0]),
      ];
      const whole = { ...series, names: [labelOf(fit, j)], columns: [column] };
      return series.regular ? { ...whole, columns, slots, length: slots.length, time: undefined } : whole;
    }),
    displacement: (j) => (shift) => fit.displaced?.(j, shift) ?? fit.value[j] + shift,
  };
}

const MOST_GROUPS = 400;

/** For each output, minus its value with each group of rows deleted in turn; NaN where that cannot be had. */
function deletions(series: Series, fit: Fit, size: number, count: number): Float64Array[] {
  const values = fit.outputs.map(() => new Float64Array(count).fill(NaN));
  const shorter = seriesOf(
    series.columns.map((column) => column.slice(size)),
    series.names,
  );
  const sample = { columns: shorter.columns.map((column) => column.slice()) };
  const out = fit.value.slice();
  try {
    const estimator = fit.prepareFor(shorter);
    for (let k = 0; k < count; k++) {
      sample.columns.forEach((kept, c) => {
        kept.set(series.columns[c].subarray(0, k * size));
        kept.set(series.columns[c].subarray((k + 1) * size), k * size);
      });
      estimator.estimate(sample, out.fill(NaN));
      out.forEach((value, j) => (values[j][k] = -value));
    }
  } catch (error) {
    // An estimator that is tied to the length of the data refuses when it is prepared.
    if (!isLagkitError(error)) throw error;
  }
  return values;
}

/**
 * For each output that measures spread, the power of the scale that it grows as: 1 for a standard deviation, 2 for a
 * variance. Those are the outputs that double or quadruple when the data are doubled, reflected and moved.
 */
function spreadPowers({ columns }: Series, fit: Fit): (number | undefined)[] {
  const out = new Float64Array(fit.value.length).fill(NaN);
  const [low, high] = extent(columns[0]);
  // The moved values stay above the least of the data, where a function that takes logarithms is still defined.
  if (columns.length === 1) fit.estimate({ columns: [columns[0].map((x) => low + 2 * (high - x))] }, out);
  return Array.from(out, (value, j) =>
    [1, 2].find((power) => Math.abs(value / fit.value[j] - 2 ** power) < 1e-3),
  );
}

/**
 * For an estimator that declares no influence values. The jackknife finds their pattern in time, but not their size
 * unless the estimator is smooth: for a median it is off by a random factor. So the size comes from a circular block
 * bootstrap, as the spread of its estimates over the spread that it would give to the mean of the pattern. Whatever
 * dependence the blocks cut is missing from both, and cancels.
 */
function measuredPart(
  { series, fit, use, note }: IntervalInput & Context<object>,
  scheme: MethodSpec,
): LinearPart {
  const n = series.length;
  const size = Math.ceil(n / MOST_GROUPS);
  const count = Math.floor(n / size);
  const patterns = deletions(series, fit, size, count).map((values, j) => {
    if (values.every(Number.isFinite) && !isConstant(values)) return centred(values);
    note(
      `Deleting rows shows nothing of what drives ${fit.outputs[j].name}, so the dependence allowed for is that of the data themselves.`,
    );
    return centred(values.map((_, k) => mean(series.columns[0].subarray(k * size, (k + 1) * size))));
  });

  const blockLength = Math.max(1, Math.floor(Math.min(n / 5, Math.max(Math.sqrt(n), 10 * size))));
  const blocks = use(
    Resampler,
    scheme.id === 'iid' ? scheme : { ...scheme, options: { blockLength, ...scheme.options } },
    { series, fit },
  );
  const spreads = patterns.map((pattern) => {
    const byRow = new Float64Array(count * size).map((_, t) => pattern[Math.floor(t / size)]);
    return blocks.standardError?.(byRow, 'data') ?? NaN;
  });
  const powers = spreadPowers(series, fit);
  return {
    influence: patterns.map((pattern, j) => seriesOf([pattern], [labelOf(fit, j)])),
    replicator: () => estimateReplicator(series, fit, blocks),
    displacement(j, replicates = new Float64Array(2)) {
      const scale = isConstant(replicates) ? 0 : Math.sqrt(variance(replicates)) / spreads[j];
      const [value, power] = [fit.value[j], powers[j]];
      return power && value > 0 && extent(replicates)[0] > 0
        ? (shift) => displacedSpread(value, power, scale * shift)
        : (shift) => value + scale * shift;
    },
  };
}

export function linearPart(
  context: IntervalInput & Context<object>,
  blocks: MethodSpec = { id: 'circular-block', options: {} },
): LinearPart {
  const values = influenceOf(context.series, context.fit);
  return values ? declaredPart(context.series, context.fit, values) : measuredPart(context, blocks);
}
