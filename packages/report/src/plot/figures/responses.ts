// Curves by horizon, such as impulse responses, side by side.
import type { Result, Row } from '@lagkit/core';
import * as Plot from '@observablehq/plot';
import { percent } from '../../format.js';
import { byName, intervalsOf } from '../../shapes.js';
import { axisFor } from '../axes.js';
import { COLOURS, type Figure, type Panel } from '../figure.js';
import { BAND_OPACITY } from '../marks.js';

const MOST_CURVES = 36;
const MOST_ABREAST = 4;

/** Curves named "a -> b" stand with a column for each a, where there is room. */
function abreastOf(curves: readonly Row[][]): number {
  const shocks = new Set(curves.map(([{ name }]) => name.split(' -> ')[0])).size;
  return shocks > 1 && shocks <= MOST_ABREAST ? shocks : Math.min(3, curves.length);
}

function curvePanel(rows: readonly Row[], result: Result, levels: readonly number[], abreast: number): Panel {
  const horizons = rows.map(({ horizon = NaN }) => horizon);
  const bands = levels.map((level) =>
    rows.map((row) => intervalsOf(row, result).find((interval) => interval.level === level)),
  );
  const values = rows.map(({ value }) => value ?? NaN);
  const ends = bands.flat().flatMap((interval) => [interval?.lower ?? NaN, interval?.upper ?? NaN]);
  const y = axisFor([0, ...values, ...ends], { count: 4 });
  return {
    heading: rows[0].name,
    height: abreast > 2 ? 120 : 190,
    x: axisFor(horizons, { count: Math.max(1, Math.min(5, rows.length - 1)), tight: true }).scale,
    y,
    marks: [
      ...bands.map((band) =>
        Plot.areaY(band, {
          x: horizons,
          y1: band.map((interval) => y.clamp(interval?.lower ?? NaN)),
          y2: band.map((interval) => y.clamp(interval?.upper ?? NaN)),
          fill: COLOURS.band,
          fillOpacity: BAND_OPACITY,
        }),
      ),
      Plot.ruleY([0], { strokeOpacity: 0.6 }),
      Plot.line(rows, {
        x: horizons,
        y: values,
        stroke: COLOURS.estimate,
        strokeWidth: 1.8,
        marker: rows.length < 3,
      }),
    ],
  };
}

export function responseFigure(result: Result): Figure {
  const all = byName(result.estimates);
  const curves = all.slice(0, MOST_CURVES);
  const abreast = abreastOf(curves);
  const intervals = result.estimates.flatMap((row) => intervalsOf(row, result));
  const levels = [...new Set(intervals.map(({ level }) => level))].sort((a, b) => b - a);
  const shown =
    all.length > curves.length ? ` These are the first ${curves.length} of ${all.length} curves.` : '';
  return {
    title: 'By horizon',
    caption: `Across: the steps after the shock. Each curve has a scale of its own.${shown}`,
    key: [
      { swatch: 'line', colour: COLOURS.estimate, label: 'estimate' },
      ...levels.map((level, i) => ({
        swatch: 'area' as const,
        colour: COLOURS.band,
        opacity: 1 - (1 - BAND_OPACITY) ** (i + 1),
        label: `${percent(level)} ${result.details.simultaneous ? 'band, for all at once' : 'interval at each step'}`,
      })),
    ],
    abreast,
    panels: curves.map((rows) => curvePanel(rows, result, levels, abreast)),
  };
}
