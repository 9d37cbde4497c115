import { transformSeries, type Result, type Series } from '@lagkit/core';
import * as Plot from '@observablehq/plot';
import { printable } from '../format.js';
import { changeSentence, dataSentence, isCurve, meaningSentence } from '../sentences.js';
import { curvePanels } from './curve.js';
import { COLOURS, figure, type Panel } from './figure.js';

function intervalPanel({ estimates }: Result): Panel {
  const rows = estimates.map((row) => ({ ...row, name: printable(row.name) }));
  return {
    height: 70 + 28 * rows.length,
    marginLeft: 140,
    x: { grid: true, nice: true, label: null },
    y: { domain: rows.map(({ name }) => name), label: null },
    marks: [
      Plot.ruleY(rows, { y: 'name', x1: 'lower', x2: 'upper', stroke: COLOURS.band, strokeWidth: 5 }),
      Plot.dot(rows, { y: 'name', x: 'value', fill: COLOURS.estimate, r: 4 }),
    ],
  };
}

/** A self-contained picture of a result. `series` is the data as given to the kit, before any transform. */
export function toSvg(result: Result, series: Series): string {
  const warnings = result.warnings.map(({ message }) => `Warning: ${message}`);
  const [{ name }] = result.estimates;
  const key = `${name === 'trend' ? 'Grey dots: the data. ' : ''}Blue line: the ${name}. Orange: its limits.`;
  const lines = [
    changeSentence(result),
    isCurve(result) ? key : undefined,
    meaningSentence(result),
    ...(result.details.notes ?? []),
    ...warnings,
  ];
  const panels = isCurve(result)
    ? curvePanels(result, transformSeries(series, result.pipeline.transform ?? []))
    : [intervalPanel(result)];
  return figure(
    dataSentence(result),
    lines.filter((line) => line !== undefined),
    panels,
  );
}
