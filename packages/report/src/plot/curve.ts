import { instantOf, timeAt, type Result, type Series } from '@lagkit/core';
import * as Plot from '@observablehq/plot';
import { percent, printable } from '../format.js';
import { COLOURS, type Panel } from './figure.js';

/** More dots than this add bytes and no information. */
const MOST_DOTS = 30_000;

/** A curve and its band over the data; and, if the band is too thin to see there, the band about the curve. */
export function curvePanels({ estimates, level, details }: Result, series: Series): Panel[] {
  const { time } = series;
  const dated = time !== undefined && time.unit !== 'number';
  const xOf = (slot: number): number | Date =>
    !time ? slot : dated ? new Date(instantOf(timeAt(time, slot))) : (timeAt(time, slot) as number);
  const x = {
    type: dated ? 'utc' : 'linear',
    label: null,
    domain: [xOf(1), xOf(series.slots[series.length - 1])],
    ...(!dated && { tickFormat: '~f' }),
  } as const;

  const curve = estimates.map(({ slot = 1, value, lower = NaN, upper = NaN }) => ({
    x: xOf(slot),
    value: value ?? NaN,
    lower,
    upper,
  }));
  const stride = Math.ceil(series.length / MOST_DOTS);
  const dots = Array.from(series.columns[0], (y, i) => ({ slot: series.slots[i], y })).filter(
    ({ y }, i) => i % stride === 0 && !Number.isNaN(y),
  );
  const name = printable(series.names[0]);
  const ofData = estimates[0].name === 'trend';

  const main: Panel = {
    height: 420,
    x,
    y: { label: ofData ? name : estimates[0].name, labelArrow: 'none', grid: true, nice: true },
    marks: [
      // Each dot is a stroke of no length in one path, which takes a tenth of the bytes of a circle.
      ofData
        ? Plot.line(
            dots.flatMap(({ slot, y }) => [
              { x: xOf(slot), y },
              { x: xOf(slot), y: NaN },
            ]),
            {
              x: 'x',
              y: 'y',
              stroke: COLOURS.data,
              strokeWidth: dots.length > 5000 ? 1.3 : dots.length > 500 ? 2.2 : 4,
              strokeLinecap: 'round',
            },
          )
        : null,
      Plot.areaY(curve, { x: 'x', y1: 'lower', y2: 'upper', fill: COLOURS.band, fillOpacity: 0.5 }),
      Plot.line(curve, { x: 'x', y: 'value', stroke: COLOURS.estimate, strokeWidth: 1.6 }),
    ],
  };

  const values = curve
    .map(({ value }) => value)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const widths = curve
    .map(({ lower, upper }) => upper - lower)
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  if (!(widths[widths.length >> 1] < 0.06 * (values[values.length - 1] - values[0]))) return [main];
  const magnified: Panel = {
    height: 180,
    x,
    y: {
      label: `The ${percent(level)} ${details.simultaneous ? 'simultaneous' : 'pointwise'} band, magnified: its distance from the curve`,
      labelArrow: 'none',
      grid: true,
      nice: true,
    },
    marks: [
      Plot.areaY(curve, {
        x: 'x',
        y1: (d) => d.lower - d.value,
        y2: (d) => d.upper - d.value,
        fill: COLOURS.band,
        fillOpacity: 0.5,
      }),
      Plot.ruleY([0], { stroke: COLOURS.estimate }),
    ],
  };
  return [main, magnified];
}
