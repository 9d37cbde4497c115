import type { Diagnostics, Result, Row } from '@lagkit/core';
import { extent, quantileSorted } from '@lagkit/numerics';
import * as Plot from '@observablehq/plot';
import { tickStep } from 'd3-array';
import { hasLimits, intervalsOf, isRows } from '../../shapes.js';
import { COLOURS, type Figure, type Panel } from '../figure.js';
import { axisForSets, endsOf, hiddenAxis, intervalKey, MOST_PANELS, setMarks } from '../marks.js';

type Distribution = Diagnostics['distributions'][number];

/** The share of replicates on each side that may be left off, so that a wild one does not squeeze the rest into a bar. */
const TAIL = 0.002;

function histogram(
  { name, values }: Distribution,
  row: Row | undefined,
  result: Result,
  half: boolean,
): Panel {
  const sorted = Float64Array.from(values).filter(Number.isFinite).sort();
  const [low, high] = [quantileSorted(sorted, TAIL), quantileSorted(sorted, 1 - TAIL)];
  const [interval] = row ? intervalsOf(row, result) : [];
  const x = axisForSets([low, high, row?.value ?? NaN, ...(interval ? endsOf(interval) : [])], half ? 5 : 9);

  // Bars stay wide enough to see even when the value marked lies far from all the replicates.
  const span = Math.max(high - low, (x.domain[1] - x.domain[0]) / 4);
  const width = tickStep(0, span, Math.min(half ? 25 : 40, 2 * Math.cbrt(sorted.length) + 8));
  const origin = width * Math.round(low / width);
  const counts = new Map<number, number>();
  for (const value of sorted) {
    // Bins are centred on round numbers, so that a statistic with round values fills them evenly.
    const bin = Math.round((value - origin) / width);
    counts.set(bin, (counts.get(bin) ?? 0) + 1);
  }
  const edge = (bin: number): number => x.clamp(origin + bin * width);
  const bars = [...counts]
    .map(([bin, count]) => ({ from: edge(bin - 0.5), to: edge(bin + 0.5), count }))
    .filter(({ from, to }) => from < to);
  const [, tallest] = extent([1, ...counts.values()]);
  return {
    heading: name,
    height: half ? 130 : 200,
    half,
    x: x.scale,
    y: hiddenAxis([interval ? -0.1 * tallest : 0, 1.04 * tallest]),
    marks: [
      Plot.rectY(bars, {
        x1: 'from',
        x2: 'to',
        y: 'count',
        fill: COLOURS.mass,
        stroke: '#fff',
        strokeWidth: 0.5,
      }),
      interval && setMarks([{ interval, y: -0.05 * tallest }], x),
      Plot.ruleX([row?.value ?? NaN], { stroke: COLOURS.estimate, strokeWidth: 2 }),
    ],
  };
}

/** The replicates of each estimate with its interval; or of each test statistic under the null, with the one observed. */
export function distributionFigures(result: Result): Figure[] {
  const distributions = (result.diagnostics?.distributions ?? [])
    .filter(({ values }) => values.some(Number.isFinite))
    .slice(0, MOST_PANELS);
  if (distributions.length === 0) return [];
  const rows = [...result.estimates, ...Object.values(result.details).filter(isRows).flat()];
  const rowOf = ({ name }: Distribution): Row | undefined => rows.find((row) => row.name === name);
  const underNull = distributions[0].of === 'null';
  const limited = distributions.some((distribution) => hasLimits(rowOf(distribution) ?? {}));
  return [
    {
      title: underNull ? 'The statistic under the null hypothesis' : 'Bootstrap distribution',
      caption: underNull
        ? 'The further the observed value lies in a tail, the smaller the p-value.'
        : 'How the estimate varies over resampled series. An interval that corrects for bias or skew need not sit in the middle of it.',
      key: [
        { swatch: 'area', colour: COLOURS.mass, label: `${distributions[0].values.length} replicates` },
        { swatch: 'line', colour: COLOURS.estimate, label: underNull ? 'observed' : 'estimate' },
        ...(limited ? [intervalKey(result.level)] : []),
      ],
      panels: distributions.map((distribution) =>
        histogram(distribution, rowOf(distribution), result, distributions.length > 1),
      ),
    },
  ];
}
