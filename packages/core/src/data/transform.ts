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
