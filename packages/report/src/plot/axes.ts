import { instantOf, timeAt, type Series } from '@lagkit/core';
import { extent } from '@lagkit/numerics';
import type { ScaleOptions } from '@observablehq/plot';
import { nice, ticks } from 'd3-array';

/** A numeric axis whose ends and labels are known before it is drawn. */
export interface Axis {
  readonly scale: ScaleOptions;
  readonly domain: readonly [number, number];
  /** The pixels that its longest label needs. */
  readonly labelWidth: number;
  /** Brings a value, perhaps infinite, to the nearest point of the axis. */
  clamp(value: number): number;
}

/** The width of a character at the plots' font size, in the widest of the common system fonts. */
export const CHARACTER = 7.4;

/** Labels that differ in their last digit, and all have the same number of decimals. */
function tickFormat(at: readonly number[]): (value: number) => string {
  const place = Math.floor(Math.log10(at[1] - at[0] || 1) + 0.01);
  const size = Math.floor(Math.log10(Math.max(...at.map(Math.abs))));
  const plain = place >= -6 && (size < 7 || (size < 15 && place < 5));
  return (value) => {
    const text = plain
      ? value.toFixed(Math.max(0, -place))
      : value === 0
        ? '0'
        : value.toExponential(Math.min(16, Math.max(0, size - place)));
    return text.replace(/^-/, '−');
  };
}

/** An axis that spans the finite values, with about `count` ticks. A `tight` one ends at the values. */
export function axisFor(values: readonly number[], { count = 6, tight = false } = {}): Axis {
  const finite = values.filter(Number.isFinite);
  let [low, high] = finite.length > 0 ? extent(finite) : [0, 0];
  const size = Math.max(Math.abs(low), Math.abs(high));
  const constant = high - low <= 1e-14 * size;
  const margin = constant ? size / 10 || 1 : tight ? 0 : (high - low) / 50;
  // A margin never crosses zero, so that counts and shares start there.
  low = low >= 0 && !constant ? Math.max(0, low - margin) : low - margin;
  high += margin;
  const domain: [number, number] = tight ? [low, high] : nice(low, high, 2 * count);
  let at = ticks(...domain, count);
  // Long labels would run into each other.
  if (tickFormat(at)(at[0] ?? 0).length > 8) at = ticks(...domain, Math.max(2, count / 2));
  const format = tickFormat(at);
  return {
    scale: { type: 'linear', domain, ticks: at, tickFormat: format, label: null },
    domain,
    labelWidth: CHARACTER * Math.max(...at.map((value) => format(value).length)),
    clamp: (value) => Math.min(domain[1], Math.max(domain[0], value)),
  };
}

/** The time axis between two slots. */
export interface Timeline {
  readonly scale: ScaleOptions;
  /** How many typical spacings make a gap. Irregular times leave long spacings by chance. */
  readonly gap: number;
  /** A slot's place on it: milliseconds since 1970 for dates. */
  at(slot: number): number;
}

export function timelineOf({ time, regular }: Series, first: number, last: number): Timeline {
  const gap = regular ? 4 : 12;
  if (!time || time.unit === 'number') {
    const at = (slot: number): number => (time ? time.origin + (slot - 1) * time.step : slot);
    return {
      at,
      gap,
      scale: axisFor([at(first), at(last)], { count: Math.min(8, Math.ceil(last - first) || 1), tight: true })
        .scale,
    };
  }
  const whole = (slot: number): number => instantOf(timeAt(time, slot));
  const even = time.unit === 'day' || time.unit === 'millisecond';
  const origin = even ? time.origin * (time.unit === 'day' ? 86_400_000 : 1) : NaN;
  const step = time.step * (time.unit === 'day' ? 86_400_000 : 1);
  const at = (slot: number): number => {
    if (even) return origin + (slot - 1) * step;
    const before = Math.floor(slot);
    return slot === before
      ? whole(slot)
      : whole(before) + (slot - before) * (whole(before + 1) - whole(before));
  };
  return { at, gap, scale: { type: 'utc', domain: [new Date(at(first)), new Date(at(last))], label: null } };
}
