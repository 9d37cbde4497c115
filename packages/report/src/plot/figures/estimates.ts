// Figures of rows off the time axis: coefficients with their intervals, and coverages.
import type { Result, Row } from '@lagkit/core';
import { extent } from '@lagkit/numerics';
import * as Plot from '@observablehq/plot';
import { percent, shortened } from '../../format.js';
import { hasLimits, intervalsOf, piecesOf, type Interval } from '../../shapes.js';
import { axisFor, CHARACTER, type Axis } from '../axes.js';
import { COLOURS, type Figure, type Panel } from '../figure.js';
import { axisForSets, endsOf, ESTIMATE_KEY, intervalKey, MOST_PANELS, setMarks } from '../marks.js';

/** One line of a forest plot. */
interface Entry {
  readonly label: string;
  readonly value: number;
  readonly interval?: Interval;
}

const MOST_ENTRIES = 48;
/** A name with a number at its end, such as `autocorrelation(3)`. */
const INDEXED = /^([^\d]+?)[ ([](\d+(?:\.\d+)?)[)\]]?$/;

function entriesOf(row: Row, result: Result): Entry[] {
  const intervals = intervalsOf(row, result);
  const value = row.value ?? NaN;
  if (intervals.length < 2) return [{ label: row.name, value, interval: intervals[0] }];
  const methods = new Set(intervals.map(({ method }) => method));
  return intervals.map((interval) => ({
    label: [row.name, methods.size > 1 && interval.method, percent(interval.level)]
      .filter(Boolean)
      .join(', '),
    value,
    interval,
  }));
}

const valuesOf = (entries: readonly Entry[]): number[] =>
  entries.flatMap(({ value, interval }) => [value, ...(interval ? endsOf(interval) : [])]);

function forest(entries: readonly Entry[], x: Axis, reference: number): Panel {
  const labels = entries.map(({ label }) => shortened(label, 52));
  const [low, high] = x.domain;
  return {
    height: 8 + 24 * entries.length,
    x: { ...x.scale, grid: true },
    y: {
      scale: {
        domain: [entries.length - 0.4, -0.6],
        ticks: labels.map((_, i) => i),
        tickFormat: (i: number) => labels[i],
        label: null,
      },
      labelWidth: CHARACTER * Math.max(...labels.map(({ length }) => length)),
    },
    marks: [
      low <= reference && reference <= high
        ? Plot.ruleX([reference], { strokeOpacity: 0.6, strokeDasharray: '4 3' })
        : null,
      setMarks(
        entries.flatMap(({ interval }, y) => (interval ? [{ interval, y }] : [])),
        x,
      ),
      Plot.dot(entries, { x: 'value', y: (_: Entry, i: number) => i, fill: COLOURS.estimate, r: 4 }),
    ],
  };
}

/** One axis for all, unless an interval would vanish on it, as a slope's does beside an intercept. */
function forestPanels(result: Result): Panel[] {
  const groups = result.estimates.map((row) => entriesOf(row, result));
  const all = groups.flat();
  const shared = axisForSets([...valuesOf(all), ...(groups.length > 1 ? [0] : [])], 8);
  const span = shared.domain[1] - shared.domain[0];
  const vanishes = ({ interval }: Entry): boolean =>
    !!interval && piecesOf(interval).some(([lower, upper]) => upper - lower < span / 40);
  if (groups.length > MOST_PANELS || !all.some(vanishes)) return [forest(all, shared, 0)];
  return groups.map((entries) => forest(entries, axisForSets(valuesOf(entries), 8), 0));
}

/** Values against a number: the one in their names, or their position. */
function indexedPanel(rows: readonly Row[], at: readonly number[], heading: string | undefined): Panel {
  const points = rows.map((row, i) => {
    const [lower, upper] = hasLimits(row) ? [row.lower ?? -Infinity, row.upper ?? Infinity] : [NaN, NaN];
    return { x: at[i], value: row.value ?? NaN, lower, upper };
  });
  const y = axisFor([0, ...points.flatMap(({ value, lower, upper }) => [value, lower, upper])]);
  const [low, high] = extent(at);
  const inset = (high - low) / rows.length / 2;
  const width = Math.max(1, Math.min(5, 400 / rows.length));
  return {
    heading,
    across: heading ? undefined : 'row',
    height: 260,
    x: axisFor([low - inset, high + inset], { count: Math.min(10, rows.length - 1), tight: true }).scale,
    y,
    marks: [
      Plot.ruleY([0], { strokeOpacity: 0.6 }),
      rows.some(hasLimits)
        ? Plot.ruleX(points, {
            x: 'x',
            y1: ({ lower }) => y.clamp(lower),
            y2: ({ upper }) => y.clamp(upper),
            stroke: COLOURS.band,
            strokeWidth: width,
          })
        : Plot.ruleX(points, { x: 'x', y: 'value', stroke: COLOURS.mass, strokeWidth: width / 2 }),
      Plot.dot(points, { x: 'x', y: 'value', fill: COLOURS.estimate, r: 0.8 * width }),
    ],
  };
}

/** Gives rows that have only a standard error limits that far each way, to be drawn. */
function withErrorBars(result: Result): Result {
  const estimates = result.estimates.map((row) =>
    row.se === undefined || row.value === null
      ? row
      : { ...row, lower: row.value - row.se, upper: row.value + row.se },
  );
  return { ...result, estimates };
}

export function estimatesFigure(given: Result): Figure {
  const limited = given.estimates.some(hasLimits);
  const result = limited ? given : withErrorBars(given);
  const { estimates, level } = result;
  const names = estimates.map(({ name }) => INDEXED.exec(name));
  const stem = names[0]?.[1];
  const several = estimates.some((row) => intervalsOf(row, result).length > 1);
  const conditional = estimates.some(({ flags }) => flags?.includes('conditional'));
  const label = !limited
    ? 'one standard error each way'
    : conditional
      ? 'conditional limits'
      : several && 'interval';
  const indexed = estimates.length > 6 && !several && names.every((match) => match && match[1] === stem);
  const panels = indexed
    ? [
        indexedPanel(
          estimates,
          names.map((match) => Number(match?.[2])),
          stem,
        ),
      ]
    : estimates.length > MOST_ENTRIES
      ? [
          indexedPanel(
            estimates,
            estimates.map((_, i) => i + 1),
            undefined,
          ),
        ]
      : forestPanels(result);
  return {
    title: estimates.length > 1 ? 'Estimates' : 'Estimate',
    caption: panels.length > 1 ? 'Each estimate has an axis of its own.' : undefined,
    key: [
      ESTIMATE_KEY,
      ...(estimates.some(hasLimits) ? [{ ...intervalKey(level), ...(label && { label }) }] : []),
    ],
    panels,
  };
}

/** How often each pipeline's interval was right, beside how often it should be. */
export function coverageFigure({ estimates, level }: Result): Figure {
  const entries = estimates.slice(0, MOST_ENTRIES).map(({ name, value, se = 0, lower, upper }): Entry => {
    const share = value ?? NaN;
    return {
      label: name,
      value: share,
      interval: {
        level,
        lower: lower ?? Math.max(0, share - 2 * se),
        upper: upper ?? Math.min(1, share + 2 * se),
      },
    };
  });
  const [least] = extent([level, ...valuesOf(entries)]);
  const x = axisFor([Math.max(0, least - 0.03), 1], { count: 8, tight: true });
  return {
    title: 'Coverage',
    key: [
      { ...ESTIMATE_KEY, label: 'coverage' },
      { swatch: 'area', colour: COLOURS.band, label: 'its uncertainty from simulation' },
      { swatch: 'dashes', colour: COLOURS.ink, label: `the ${percent(level)} promised` },
    ],
    panels: [
      {
        ...forest(entries, { ...x, scale: { ...x.scale, tickFormat: percent } }, level),
        across: 'share of simulated series in which the interval was right',
      },
    ],
  };
}
