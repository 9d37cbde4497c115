// Marks that several figures share.
import * as Plot from '@observablehq/plot';
import { percent } from '../format.js';
import { piecesOf, type Interval } from '../shapes.js';
import { axisFor, type Axis, type Timeline } from './axes.js';
import { COLOURS, WIDTH, type KeyEntry, type Panel } from './figure.js';

export type Point = readonly [x: number, y: number];

/** Values at slots, with NaN in the gaps. */
export interface Track {
  readonly slots: ArrayLike<number>;
  readonly values: ArrayLike<number>;
}

/** Panels beyond this many would be scrolled past. */
export const MOST_PANELS = 12;
const MOST_JOINED = 400;
const MOST_DOTS = 25_000;

/** The observed points. Of a long series, one is kept in each small cell of the picture, so no outlier is lost. */
function visiblePoints({ slots, values }: Track, y: Axis): Point[] {
  const span = slots[slots.length - 1] - slots[0] || 1;
  for (let cells = slots.length > MOST_DOTS ? WIDTH : 0; ; cells = Math.floor(cells / 1.5)) {
    const seen = new Set<number>();
    const points: Point[] = [];
    for (let i = 0; i < slots.length && points.length <= MOST_DOTS; i++) {
      if (Number.isNaN(values[i])) continue;
      const column = Math.floor((cells * (slots[i] - slots[0])) / span);
      const cell =
        cells === 0
          ? i
          : column * WIDTH +
            Math.floor(((cells / 2) * (values[i] - y.domain[0])) / (y.domain[1] - y.domain[0]));
      if (!seen.has(cell)) points.push([slots[i], values[i]]);
      seen.add(cell);
    }
    if (points.length <= MOST_DOTS) return points;
  }
}

/** Many dots as one path of strokes with no length, which takes a tenth of the bytes of circles. */
export function dots(points: readonly Point[], colour = COLOURS.data): Plot.Markish {
  const size = points.length > 5000 ? 1.5 : points.length > 500 ? 2.2 : points.length > 120 ? 3.2 : 4.5;
  return Plot.line(points, {
    render(index, scales, _values, _dimensions, { document }) {
      const pixel = (i: number): string =>
        `M${(scales.x?.(points[i][0]) as number).toFixed(1)} ${(scales.y?.(points[i][1]) as number).toFixed(1)}h0`;
      const path = document.createElementNS('http://www.w3.org/2000/svg', 'path');
      const attributes = {
        'aria-label': 'data',
        stroke: colour,
        'stroke-width': size,
        'stroke-linecap': 'round',
        d: Array.from(index, pixel).join(''),
      };
      for (const [name, value] of Object.entries(attributes)) path.setAttribute(name, String(value));
      return path;
    },
  });
}

/** A series as dots. If `joined` and short enough to follow by eye, a line joins them, broken at every gap. */
export function trackMarks(track: Track, time: Timeline, y: Axis, joined: boolean): Plot.Markish[] {
  const line: Point[] = [];
  for (let i = 0; joined && track.slots.length <= MOST_JOINED && i < track.slots.length; i++) {
    const x = time.at(track.slots[i]);
    if (track.slots[i] - track.slots[i - 1] > 1.5) line.push([x, NaN]);
    line.push([x, track.values[i]]);
  }
  return [
    line.length > 0 ? Plot.line(line, { stroke: COLOURS.data, strokeWidth: 1 }) : null,
    dots(visiblePoints(track, y).map(([slot, value]) => [time.at(slot), value])),
  ];
}

export const BAND_OPACITY = 0.45;

/** The limits of a set as values for an axis to span. */
export const endsOf = (interval: Interval): number[] => piecesOf(interval).flat();

/** A set as horizontal bars at height `y`, with an arrow on each side that has no limit. */
export function setMarks(sets: readonly { interval: Interval; y: number }[], x: Axis): Plot.Markish[] {
  const bars = sets.flatMap(({ interval, y }) =>
    piecesOf(interval).map(([lower, upper]) => ({ lower, upper, y })),
  );
  const arrows = bars.flatMap(({ lower, upper, y }) =>
    [lower, upper].filter((end) => !Number.isFinite(end)).map((end) => ({ end, y })),
  );
  const empty = sets.filter(({ interval }) => piecesOf(interval).length === 0);
  return [
    Plot.ruleY(bars, {
      y: 'y',
      x1: (bar) => x.clamp(bar.lower),
      x2: (bar) => x.clamp(bar.upper),
      stroke: COLOURS.band,
      strokeWidth: 5,
    }),
    Plot.dot(arrows, {
      y: 'y',
      x: ({ end }) => x.clamp(end),
      rotate: ({ end }) => (end < 0 ? -90 : 90),
      symbol: 'triangle',
      r: 5.5,
      fill: COLOURS.band,
    }),
    Plot.text(empty, {
      y: 'y',
      text: () => 'the set is empty',
      frameAnchor: 'left',
      dx: 8,
      stroke: '#fff',
      strokeWidth: 6,
      fill: COLOURS.warning,
    }),
  ];
}

/** An axis for values and the limits of sets, with room to show that a set runs on. */
export function axisForSets(values: readonly number[], count: number): Axis {
  const [low, high] = axisFor(values, { tight: true }).domain;
  const room = (high - low) / 2;
  return axisFor(
    values.map((value) => (value === Infinity ? high + room : value === -Infinity ? low - room : value)),
    { count },
  );
}

/** A vertical axis that is not drawn. */
export const hiddenAxis = (domain: readonly [number, number]): Panel['y'] => ({
  scale: { domain, axis: null, grid: false },
  labelWidth: 0,
});

export const ESTIMATE_KEY: KeyEntry = { swatch: 'dot', colour: COLOURS.estimate, label: 'estimate' };

export const intervalKey = (level: number): KeyEntry => ({
  swatch: 'area',
  colour: COLOURS.band,
  label: `${percent(level)} interval`,
});
