// Figures on the time axis: the data, a curve with its band, and a fan chart.
import { transformSeries, type Result, type Row, type Series } from '@lagkit/core';
import { extent, median } from '@lagkit/numerics';
import * as Plot from '@observablehq/plot';
import { capitalised, percent } from '../../format.js';
import { transformedName } from '../../sentences.js';
import { byName, hasLimits, intervalsOf } from '../../shapes.js';
import { axisFor, timelineOf, type Axis, type Timeline } from '../axes.js';
import { COLOURS, type Figure, type KeyEntry, type Panel } from '../figure.js';
import { BAND_OPACITY, MOST_PANELS, trackMarks, type Track } from '../marks.js';

interface Step {
  readonly x: number;
  readonly value: number;
  readonly lower: number;
  readonly upper: number;
}

const DATA_KEY: KeyEntry = { swatch: 'dot', colour: COLOURS.data, label: 'data' };
const MOST_STEPS = 4000;

const slotOf = ({ slot = 1 }: Row): number => slot;
const lastSlot = ({ slots, length }: Series): number => slots[length - 1];
const analysed = (series: Series, { pipeline }: Result): Series =>
  transformSeries(series, pipeline.transform ?? []);

/** The levels at which the first method gave limits, widest first. */
function levelsOf(result: Result): number[] {
  const intervals = intervalsOf(result.estimates.find(hasLimits) ?? result.estimates[0], result);
  return [...new Set(intervals.map(({ level }) => level))].sort((a, b) => b - a);
}

/** A curve's points with their limits at one level. It is broken where it is undefined, and where its points skip a stretch. */
function stepsOf(rows: readonly Row[], result: Result, level: number, time: Timeline): Step[] {
  const spacings = Float64Array.from(rows.slice(1), (row, i) => slotOf(row) - slotOf(rows[i]));
  const span = slotOf(rows[rows.length - 1]) - slotOf(rows[0]);
  const longest = rows.length > 2 ? Math.max(time.gap * median(spacings), span / 50) : Infinity;
  const stride = Math.ceil(rows.length / MOST_STEPS);
  return rows.flatMap((row, i) => {
    const skips = i > 0 && slotOf(row) - slotOf(rows[i - 1]) > longest;
    if (i % stride !== 0 && i < rows.length - 1 && row.value !== null && !skips) return [];
    const x = time.at(slotOf(row));
    const set = intervalsOf(row, result).find((interval) => interval.level === level);
    const { lower = -Infinity, upper = Infinity } =
      set && set.pieces?.length !== 0 ? set : { lower: NaN, upper: NaN };
    return [
      ...(skips ? [{ x, value: NaN, lower: NaN, upper: NaN }] : []),
      { x, value: row.value ?? NaN, lower, upper },
    ];
  });
}

const extentOf = (bands: readonly Step[][]): number[] =>
  extent(bands.flat().flatMap(({ value, lower, upper }) => [value, lower, upper].filter(Number.isFinite)));

/** Bands within each other darken as they overlap. */
const opacityOf = (count: number): number => (count > 1 ? 0.8 / (count + 0.5) : BAND_OPACITY);

/** Bands, widest first, under their curve. A point with no neighbour gets a bar and a dot. */
function bandMarks(bands: readonly Step[][], y: Axis): Plot.Markish[] {
  const alone = (steps: readonly Step[], key: 'value' | 'lower'): Step[] =>
    steps.filter((_, i) => [i - 1, i + 1].every((j) => Number.isNaN(steps[j]?.[key] ?? NaN)));
  const limits = { x: 'x', y1: (step: Step) => y.clamp(step.lower), y2: (step: Step) => y.clamp(step.upper) };
  const opacity = opacityOf(bands.length);
  return [
    bands.map((steps) => [
      Plot.areaY(steps, { ...limits, fill: COLOURS.band, fillOpacity: opacity }),
      Plot.ruleX(alone(steps, 'lower'), {
        ...limits,
        stroke: COLOURS.band,
        strokeOpacity: opacity,
        strokeWidth: 8,
      }),
    ]),
    Plot.line(bands[0], { x: 'x', y: 'value', stroke: COLOURS.estimate, strokeWidth: 1.8 }),
    Plot.dot(bands[0].length <= 30 ? bands[0] : alone(bands[0], 'value'), {
      x: 'x',
      y: 'value',
      r: 2.5,
      fill: COLOURS.estimate,
    }),
  ];
}

function bandKeys(levels: readonly number[], noun: string): KeyEntry[] {
  return levels.map((level, i) => ({
    swatch: 'area',
    colour: COLOURS.band,
    opacity: 1 - (1 - opacityOf(levels.length)) ** (i + 1),
    label: `${percent(level)} ${noun}`,
  }));
}

function bandsOf(rows: readonly Row[], result: Result, time: Timeline): Step[][] {
  const levels = levelsOf(result);
  const ordered = rows.toSorted((a, b) => slotOf(a) - slotOf(b));
  return (levels.length > 0 ? levels : [result.level]).map((level) => stepsOf(ordered, result, level, time));
}

/** The band about the curve, where it is too thin to see beside the curve's own rise and fall. */
function magnified(bands: readonly Step[][], beside: Axis, time: Timeline): Panel[] {
  const widths = Float64Array.from(bands[0], ({ lower, upper }) => upper - lower).filter(Number.isFinite);
  if (widths.length === 0 || median(widths) >= 0.06 * (beside.domain[1] - beside.domain[0])) return [];
  const about = bands.map((steps) =>
    steps.map(({ x, value, lower, upper }) => ({
      x,
      value: 0 * value,
      lower: lower - value,
      upper: upper - value,
    })),
  );
  const y = axisFor(extentOf(about), { count: 4 });
  return [
    {
      heading: 'The band magnified: its distance from the curve',
      height: 110,
      x: time.scale,
      y,
      marks: bandMarks(about, y),
    },
  ];
}

/** Each curve with its band. One named `trend`, or named as a column, is drawn over the data. */
export function curveFigure(result: Result, original: Series): Figure {
  const series = analysed(original, result);
  const [first, last] = extent([1, lastSlot(series), ...extent(result.estimates.map(slotOf))]);
  const time = timelineOf(series, first, last);
  const curves = byName(result.estimates).slice(0, MOST_PANELS);
  const columnOf = ([{ name }]: readonly Row[]): number =>
    name === 'trend' ? 0 : series.names.indexOf(name);

  const panels = curves.flatMap((rows): Panel[] => {
    const column = columnOf(rows);
    const track: Track | undefined =
      column < 0 ? undefined : { slots: series.slots, values: series.columns[column] };
    const bands = bandsOf(rows, result, time);
    const y = axisFor([...extentOf(bands), ...extent(track?.values ?? [])]);
    const heading = track ? transformedName(series.names[column], result) : rows[0].name;
    const marks = [track && trackMarks(track, time, y, false), bandMarks(bands, y)];
    return [
      { heading, height: curves.length > 1 ? 200 : 360, x: time.scale, y, marks },
      ...magnified(bands, y, time),
    ];
  });
  const name = curves.length > 1 ? 'estimate' : curves[0][0].name;
  return {
    title: capitalised(`${name} over time`),
    key: [
      ...(curves.some((rows) => columnOf(rows) >= 0) ? [DATA_KEY] : []),
      { swatch: 'line', colour: COLOURS.estimate, label: name },
      ...bandKeys(
        levelsOf(result),
        result.details.simultaneous ? 'simultaneous band' : 'pointwise intervals',
      ),
    ],
    panels,
  };
}

/** The recent past and the forecasts, on the data's own scale. */
export function fanFigure(result: Result, series: Series): Figure {
  const [, end] = extent(result.estimates.map(slotOf));
  const from = Math.max(0, series.length - Math.max(48, 4 * (result.pipeline.horizon ?? 0)));
  const time = timelineOf(series, series.slots[from], end + 0.5);
  const now = time.at(lastSlot(series));
  const forecasts = byName(result.estimates).slice(0, MOST_PANELS);

  const panels = forecasts.map((rows, j): Panel => {
    const column = series.names.indexOf(rows[0].name);
    const values =
      series.columns[column < 0 ? Math.min(j, series.columns.length - 1) : column].subarray(from);
    const latest = values[values.length - 1];
    // The fan opens from the last observation, about which there is no doubt.
    const start = rows.length > 1 ? [{ x: now, value: latest, lower: latest, upper: latest }] : [];
    const bands = bandsOf(rows, result, time).map((steps) => [...start, ...steps]);
    const y = axisFor([...extentOf(bands), ...extent(values)]);
    const marks = [
      Plot.ruleX([now], { strokeOpacity: 0.4, strokeDasharray: '4 3' }),
      trackMarks({ slots: series.slots.subarray(from), values }, time, y, true),
      bandMarks(bands, y),
    ];
    return { heading: rows[0].name, height: forecasts.length > 1 ? 200 : 360, x: time.scale, y, marks };
  });
  return {
    title: 'Forecast',
    caption:
      from > 0 ? `The last ${series.length - from} of ${series.length} observations are shown.` : undefined,
    key: [
      DATA_KEY,
      { swatch: 'line', colour: COLOURS.estimate, label: 'forecast' },
      ...bandKeys(levelsOf(result), 'prediction interval'),
    ],
    panels,
  };
}

/** The series that the methods saw. */
export function dataFigure(result: Result, original: Series): Figure {
  const series = analysed(original, result);
  const time = timelineOf(series, 1, lastSlot(series));
  const panels = series.columns.slice(0, MOST_PANELS).map((values, j): Panel => {
    const y = axisFor(extent(values), { count: 4 });
    const marks = trackMarks({ slots: series.slots, values }, time, y, series.regular);
    return {
      heading: transformedName(series.names[j], result),
      height: series.columns.length > 1 ? 110 : 180,
      x: time.scale,
      y,
      marks,
    };
  });
  return { title: 'The data', panels };
}
