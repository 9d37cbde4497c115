// Figures of what methods leave in a result's details: confidence curves, regions, and other curves such as a spectrum.
import type { Result } from '@lagkit/core';
import { extent } from '@lagkit/numerics';
import * as Plot from '@observablehq/plot';
import { ticks } from 'd3-array';
import { capitalised, percent, wordsOf } from '../../format.js';
import {
  intervalsOf,
  isConfidenceCurves,
  isLines,
  isRegion,
  type ConfidenceCurve,
  type Region,
} from '../../shapes.js';
import { axisFor, CHARACTER } from '../axes.js';
import { COLOURS, type Figure, type Panel } from '../figure.js';
import { ESTIMATE_KEY, intervalKey, MOST_PANELS, setMarks } from '../marks.js';

const estimateOf = ({ estimates }: Result, name: string) => estimates.find((row) => row.name === name);

function confidenceFigure(curves: readonly ConfidenceCurve[], result: Result): Figure {
  const { level } = result;
  const half = curves.length > 1;
  const panels = curves.slice(0, MOST_PANELS).map(({ name, values, levels }): Panel => {
    const x = axisFor(values, { count: half ? 5 : 9, tight: true });
    const row = estimateOf(result, name);
    const sets = (row ? intervalsOf(row, result) : []).map((interval) => ({ interval, y: interval.level }));
    return {
      heading: name,
      height: half ? 180 : 260,
      half,
      x: x.scale,
      y: {
        scale: { domain: [0, 1], ticks: [0, 0.25, 0.5, 0.75, 1], tickFormat: percent, label: null },
        labelWidth: 4 * CHARACTER,
      },
      marks: [
        Plot.ruleY([level], { strokeOpacity: 0.6, strokeDasharray: '4 3' }),
        setMarks(sets, x),
        Plot.line(values, {
          x: (value: number) => value,
          y: (_: number, i: number) => levels[i] ?? NaN,
          stroke: COLOURS.estimate,
          strokeWidth: 1.8,
        }),
      ],
    };
  });
  return {
    title: half ? 'Confidence curves' : 'Confidence curve',
    caption:
      'Cut the curve at any level: the values where it lies below the cut are the confidence set at that level.',
    key: [
      { swatch: 'line', colour: COLOURS.estimate, label: 'least level whose set holds the value' },
      intervalKey(level),
    ],
    panels,
  };
}

function regionFigure({ names, x, y, levels, label }: Region, result: Result): Figure {
  const shown = [...new Set([result.level, 0.8, 0.5])].filter((level) => level <= result.level);
  const [across, up] = [x, y].map((values) => axisFor(values, { tight: true }));
  const [a, b] = names.map((name) => estimateOf(result, name)?.value ?? NaN);
  // Contours are interpolated between grid points. A level flattens out near 1, and this function of it does not.
  const depth = (level: number | null): number => -Math.sqrt(-Math.log(Math.max(1e-6, 1 - (level ?? 1))));
  const [dx, dy] = [x, y].map((values) => (values[values.length - 1] - values[0]) / (values.length - 1) / 2);
  const contours = Plot.contour(
    levels.flatMap((line) => line.map(depth)),
    {
      width: x.length,
      height: y.length,
      x1: x[0] - dx,
      x2: x[x.length - 1] + dx,
      y1: y[0] - dy,
      y2: y[y.length - 1] + dy,
      thresholds: shown.map(depth),
      fill: COLOURS.band,
      fillOpacity: 0.3,
      clip: true,
    },
  );
  const inside = (level: number | null): boolean => level !== null && level <= result.level;
  const open = levels.some((line, j) =>
    line.some((level, i) => inside(level) && (i % (x.length - 1) === 0 || j % (y.length - 1) === 0)),
  );
  const caption = [
    `The pairs of values that the data do not reject${label ? ` (${label})` : ''}.`,
    `It is drawn from ${x.length} by ${y.length} points, so a thin part may look broken.`,
    open && 'The region runs on beyond the picture.',
    !levels.flat().some(inside) && `No point of the grid lies in the ${percent(result.level)} region.`,
  ];
  return {
    title: 'Confidence region',
    caption: caption.filter(Boolean).join(' '),
    key: [
      ESTIMATE_KEY,
      ...shown.map((level, i) => ({
        ...intervalKey(level),
        opacity: 1 - 0.7 ** (i + 1),
        label: `${percent(level)} region`,
      })),
    ],
    panels: [
      {
        heading: names[1],
        across: names[0],
        height: 340,
        x: { ...across.scale, grid: true },
        y: up,
        marks: [contours, Plot.dot([[a, b]], { fill: COLOURS.estimate, r: 4, clip: true })],
      },
    ],
  };
}

/** A panel for each list but the first. Positive values that span more than a hundredfold get a logarithmic axis, unless they are a distribution function. */
function linesFigure(key: string, lists: Record<string, (number | null)[]>): Figure {
  const [[across, at], ...lines] = Object.entries(lists).map(
    ([name, list]) => [wordsOf(name), list.map((value) => value ?? NaN)] as const,
  );
  const half = lines.length > 1;
  const panels = lines.slice(0, MOST_PANELS).map(([name, values]): Panel => {
    const [low, high] = extent(values.filter(Number.isFinite));
    const cumulative = high <= 1 && values.every((value, i) => !(value < values[i - 1]));
    const logarithmic = low > 0 && high > 100 * low && !cumulative;
    const heights = logarithmic ? values.map(Math.log10) : values;
    const y = axisFor(heights, { count: 5 });
    const decades = ticks(...y.domain, Math.min(5, y.domain[1] - y.domain[0]));
    const power = (exponent: number): string =>
      Math.abs(exponent) > 4 ? `1e${exponent}` : String(Number(`1e${exponent}`));
    return {
      heading: logarithmic ? `${name}, on a logarithmic scale` : name,
      across,
      height: half ? 160 : 220,
      half,
      x: axisFor(at, { tight: true }).scale,
      y: logarithmic
        ? { scale: { ...y.scale, ticks: decades, tickFormat: power }, labelWidth: 6 * CHARACTER }
        : y,
      marks: [
        Plot.line(
          at.map((x, i) => [x, heights[i]]),
          { stroke: COLOURS.estimate, strokeWidth: 1.8 },
        ),
      ],
    };
  });
  return { title: capitalised(wordsOf(key)), panels };
}

export function detailFigures(result: Result): Figure[] {
  return Object.entries(result.details).flatMap(([key, value]) => {
    if (isConfidenceCurves(value)) return [confidenceFigure(value, result)];
    if (isRegion(value)) return [regionFigure(value, result)];
    return isLines(value) ? [linesFigure(key, value)] : [];
  });
}
