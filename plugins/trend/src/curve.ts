import {
  counted,
  InputError,
  option,
  requireAtMostOne,
  timeAt,
  type Context,
  type OptionValues,
  type Output,
  type Series,
} from '@lagkit/core';
import { evenlySpaced } from '@lagkit/numerics';
import type { Observed } from './observed.js';
import { KERNEL_NAMES } from './smoothing/kernels.js';
import { isDefined, windowAt, type Smoothing } from './smoothing/windows.js';

const MOST_POINTS = 100_000;
const DEFAULT_POINTS = { least: 500, most: 2000, perHalfWindow: 5 };

/** The options of every estimator that is a kernel-weighted curve. */
export const curveOptions = {
  kernel: option.choice('The shape of the weights.', KERNEL_NAMES).default('epanechnikov'),
  grid: option.integer(
    'The number of evenly spaced points, ends included. By default the observed times, or 500 to 2000 points if there are more.',
    { min: 2, max: MOST_POINTS },
  ),
  at: option
    .number('The slots to evaluate at, from 1, in place of a grid.', { min: 1 })
    .list({ max: MOST_POINTS }),
};

export const bandwidthOption = option.number("Half the window's width, as a fraction of the span.", {
  above: 0,
  max: 100,
});

type CurveOptions = OptionValues<typeof curveOptions>;

/** The slots at which to evaluate a curve. */
export function pointsOf(
  id: string,
  { grid, at }: CurveOptions,
  { slots, n }: Observed,
  h: number,
): Float64Array {
  requireAtMostOne(id, { grid, at });
  const beyond = at?.find((slot) => slot > n);
  if (beyond !== undefined) {
    throw new InputError({
      code: 'OUTSIDE_SERIES',
      message: `${id} was asked for slot ${beyond}, but the series ends at slot ${n}.`,
      hint: 'Slots count from 1, missing values included. A trend is not a forecast.',
    });
  }
  if (at) return Float64Array.from(at);
  if (grid) return evenlySpaced(1, n, grid);
  const { least, most, perHalfWindow } = DEFAULT_POINTS;
  const count = Math.min(most, Math.max(least, Math.ceil(perHalfWindow / h)));
  return slots.length <= count
    ? slots
    : evenlySpaced(slots[0], slots[slots.length - 1], count).map((slot, i) =>
        i < count - 1 ? Math.ceil(slot - 0.5) : slot,
      );
}

export interface Curve {
  /** The points where the curve is defined. */
  readonly points: Float64Array;
  readonly outputs: Output[];
  readonly undefinedOutputs: Output[];
}

/** Sorts the points into those with a value and those without, and flags the ones within a half-window of an end. */
export function curveOf(
  name: string,
  series: Series,
  smoothing: Smoothing,
  all: Float64Array,
  warn: Context<unknown>['warn'],
): Curve {
  const n = series.slots[series.length - 1];
  const outputs: Output[] = [];
  const undefinedOutputs: Output[] = [];
  for (const slot of all) {
    const nearEnd = slot < smoothing.reach || slot > n - smoothing.reach;
    if (!isDefined(smoothing, [windowAt(smoothing, slot)]))
      undefinedOutputs.push({ name, slot, flags: ['undefined'] });
    else outputs.push({ name, slot, ...(nearEnd && { flags: ['boundary'] }) });
  }
  if (outputs.length === 0) {
    throw new InputError({
      code: 'EMPTY_WINDOWS',
      message: `No window of ${Number(smoothing.reach.toPrecision(3))} slots each way holds ${counted(smoothing.degree + 1, 'observation')}.`,
      hint: 'Use a larger bandwidth h.',
    });
  }
  if (undefinedOutputs.length > 0) {
    const first = undefinedOutputs[0].slot as number;
    warn(
      'UNDEFINED_POINTS',
      `The curve is undefined at ${counted(undefinedOutputs.length, 'point')}, the first at ${series.time ? timeAt(series.time, first) : `slot ${first}`}, where the window holds too few observations. A larger h would bridge the gap.`,
    );
  }
  return { points: Float64Array.from(outputs, ({ slot }) => slot as number), outputs, undefinedOutputs };
}
