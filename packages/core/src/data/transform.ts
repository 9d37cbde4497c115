import { InputError } from '../errors.js';
import { show } from '../wording.js';
import type { Series } from './series.js';

export const TRANSFORMS = ['log', 'log10', 'sqrt', 'diff'] as const;
export type Transform = (typeof TRANSFORMS)[number];

/** Applies the transforms in order, to every column. */
export function transformSeries(series: Series, transforms: readonly Transform[]): Series {
  return transforms.reduce(
    (current, name) => (name === 'diff' ? difference(current) : pointwise(current, name)),
    series,
  );
}

function pointwise(series: Series, name: Exclude<Transform, 'diff'>): Series {
  const columns = series.columns.map((column, j) =>
    column.map((value, i) => {
      const result = Math[name](value);
      if (Number.isFinite(result) || Number.isNaN(value)) return result;
      throw new InputError({
        code: 'TRANSFORM_DOMAIN',
        message: `The ${name} of observation ${i + 1} of ${show(series.names[j])}, ${value}, does not exist.`,
        hint: 'Drop the transform, or shift the series above zero. Take logs before differences.',
      });
    }),
  );
  return { ...series, columns };
}

/** A difference belongs to the later of its two times, and is missing if either value is. */
function difference(series: Series): Series {
  if (!series.regular || series.length < 2) {
    throw new InputError({
      code: 'TRANSFORM_DOMAIN',
      message: `Differences need two or more equally spaced times, and this series ${series.regular ? 'has one' : 'is irregular'}.`,
      hint: 'Drop the diff transform.',
    });
  }
  const { time } = series;
  return {
    ...series,
    length: series.length - 1,
    columns: series.columns.map((column) => column.subarray(1).map((value, i) => value - column[i])),
    slots: series.slots.slice(0, -1),
    time: time && { ...time, origin: time.origin + time.step },
  };
}

/** Replaces values, `width` to a step, by their running sums over the steps, `times` times over. */
export function runningSums(values: Float64Array, width: number, times: number): void {
  for (let pass = 0; pass < times; pass++)
    for (let i = width; i < values.length; i++) values[i] += values[i - width];
}

/** All are increasing, so they carry quantiles to quantiles. No square root is negative. */
const INVERSES = {
  log: Math.exp,
  log10: (value: number) => 10 ** value,
  sqrt: (value: number) => Math.max(0, value) ** 2,
};

/** The way back from future values of a transformed series to those of the original. */
export interface Restoration {
  readonly differences: number;
  /** Whether `toOriginal` bends, so that it does not carry means and standard deviations. */
  readonly curved: boolean;
  /** Undoes the differences of a path that follows the series, by step and then column. */
  undifference(original: Series, path: Float64Array): Float64Array;
  /** Undoes the other transforms of one undifferenced value. */
  toOriginal(value: number): number;
}

export function restorationOf(transforms: readonly Transform[]): Restoration {
  const curves = transforms.filter((name) => name !== 'diff');
  const differences = transforms.length - curves.length;
  if (transforms.slice(0, curves.length).includes('diff')) {
    throw new InputError({
      code: 'TRANSFORM_DOMAIN',
      message: `Forecasts cannot be brought back to the original scale when ${curves.at(-1)} follows diff.`,
      hint: 'Take logs or roots first, and differences last.',
    });
  }
  return {
    differences,
    curved: curves.length > 0,
    undifference(original, path) {
      const d = original.columns.length;
      const restored = path.slice();
      for (let left = differences - 1; left >= 0; left--) {
        const { columns, length } = transformSeries(original, transforms.slice(0, curves.length + left));
        for (let j = 0; j < d; j++) restored[j] += columns[j][length - 1];
        runningSums(restored, d, 1);
      }
      return restored;
    },
    toOriginal: (value) => curves.reduceRight((current, name) => INVERSES[name](current), value),
  };
}
