import { expect, test } from '@jest/globals';
import { toSeries } from '@lagkit/core';
import { parseHTML } from 'linkedom';
import { expectClose } from '../../../test/support/index.js';
import { axisFor } from '../src/plot/axes.js';
import { correlogram } from '../src/plot/figures/residuals.js';
import { toHtml, toSvg } from '../src/plot/index.js';
import { examples } from './results.mjs';

const { series, results } = examples();
const parse = (markup) => parseHTML(markup).document;
const all = (root, selector) => [...root.querySelectorAll(selector)];
const numbersIn = (text) => text.match(/-?[\d.]+/g).map(Number);

/** Turns pixels back into values by the plot's own tick labels, as a reader does. */
function reader(plot, axis) {
  const [[p0, v0], [p1, v1]] = all(plot, `[aria-label="${axis}-axis tick label"] text`).map((label) => [
    numbersIn(label.getAttribute('transform'))[axis === 'x' ? 0 : 1],
    Number(label.textContent.replace('−', '-')),
  ]);
  return (pixel) => v0 + ((pixel - p0) * (v1 - v0)) / (p1 - p0);
}

/** The least and greatest value that a mark's first path reaches along an axis. */
function reach(plot, mark, axis) {
  const pixels = numbersIn(plot.querySelector(`[aria-label="${mark}"] path`).getAttribute('d'));
  const values = pixels.filter((_, i) => i % 2 === (axis === 'x' ? 0 : 1)).map(reader(plot, axis));
  return [Math.min(...values), Math.max(...values)];
}

const plotsOf = (result, data = series) => all(parse(toSvg(result, data)), 'svg svg');

test.each([
  [
    'scalar',
    ['Bootstrap distribution', 'The data', 'The numbers', 'Residuals of flow', 'Methods', 'Sources to cite'],
  ],
  ['curve', ['Trend over time', 'The numbers', 'Methods']],
  ['forecast', ['Forecast', 'The numbers', 'Methods']],
  ['coefficients', ['Estimates', 'Spectrum', 'The numbers', 'Candidates', 'The data', 'Methods']],
  ['sets', ['Estimates', 'Confidence curves', 'Confidence region', 'The numbers', 'The data', 'Methods']],
  [
    'test',
    [
      'The statistic under the null hypothesis',
      'The data',
      'The numbers',
      'Residuals of flow',
      'Methods',
      'Sources to cite',
    ],
  ],
  ['coverage', ['Coverage', 'The numbers', 'The data', 'Methods']],
])('the page on a %s has its sections, the warning and the command', (kind, sections) => {
  const html = toHtml(results[kind], series, { command: 'lagkit again' });
  expect(all(parse(html), 'h2').map((heading) => heading.textContent)).toEqual([...sections, 'To reproduce']);
  expect(html).toMatch(/flow is short\..*lagkit again/s);
  expect(html).not.toMatch(/NaN|\[object/);
});

test('a picture has the warning, the meaning, the sources and the command too', () => {
  const svg = toSvg(results.scalar, series, { command: 'lagkit again' });
  for (const words of ['flow is short.', 'built to hold the true value', 'Author (2020)', 'lagkit again'])
    expect(svg).toContain(words);
});

test.each([
  ['as they are', (value) => value, 1],
  ['times 1e-12', (value) => value * 1e-12, 1e-12],
  ['plus 1e9', (value) => value + 1e9, 1],
])('the band is drawn at its limits, with the data %s', (_, unit, size) => {
  const own = examples('flow', unit);
  const [plot] = plotsOf(own.results.curve, own.series);
  expectClose(reach(plot, 'area', 'y'), [unit(9.2), unit(10 + 119 / 20 + 0.8)], { abs: 1e-3 * size });
});

test('a gap is left open, whether its points are undefined or absent', () => {
  const absent = {
    ...results.curve,
    estimates: results.curve.estimates.filter(({ value }) => value !== null),
  };
  for (const [plot] of [plotsOf(results.curve), plotsOf(absent)]) {
    const strokes = (selector) => plot.querySelector(selector).getAttribute('d').match(/M/g).length;
    expect(
      ['[aria-label="area"] path', '[aria-label="line"] path', '[aria-label="data"]'].map(strokes),
    ).toEqual([2, 2, 105]);
  }
});

test('a curve is drawn in order of time, whatever the order of its rows', () => {
  const reversed = { ...results.curve, estimates: results.curve.estimates.toReversed() };
  expect(toSvg(reversed, series)).toBe(toSvg(results.curve, series));
});

test('a fan has a band for each level, and lies over the data on their own scale', () => {
  const [plot] = plotsOf({
    ...results.forecast,
    pipeline: { ...results.forecast.pipeline, transform: ['log'] },
  });
  expect(all(plot, '[aria-label="area"]')).toHaveLength(2);
  expectClose(reach(plot, 'area', 'y')[1], 18 + 11 / 6, { abs: 1e-3 });
  expectClose(
    reader(plot, 'y')(numbersIn(plot.querySelector('[aria-label="data"]').getAttribute('d')).at(-2)),
    series.columns[0][119],
    { abs: 0.01 },
  );
});

test('a region is the ellipse that its levels describe', () => {
  // 6 u² + 6 u v + 4 v² = q reaches sqrt(q / 3.75) along u, and sqrt(q / 2.5) along v.
  const q = -2 * Math.log(0.05);
  const plot = plotsOf(results.sets).at(-1);
  const [u, v] = [Math.sqrt(q / 3.75), Math.sqrt(q / 2.5)];
  expectClose(
    [reach(plot, 'contour', 'x'), reach(plot, 'contour', 'y')],
    [
      [0.2 - u, 0.2 + u],
      [-v, v],
    ],
    { abs: 0.01 },
  );
});

test('a set is drawn piece by piece, with an arrow for each open side, and none if empty', () => {
  const [plot] = plotsOf(results.sets);
  const bars = all(plot, '[stroke-width="5"] line').map((line) =>
    ['x1', 'x2'].map((end) => reader(plot, 'x')(Number(line.getAttribute(end)))),
  );
  expect(bars).toHaveLength(4);
  expectClose(
    bars.slice(0, 2),
    [
      [-1, 0.5],
      [1.2, 1.8],
    ],
    { abs: 1e-3 },
  );
  expect(all(plot, '[aria-label="dot"] path')).toHaveLength(3);
  expect(plot.textContent).toContain('the set is empty');
});

test('a spectrum gets a logarithmic axis, and a distribution function does not', () => {
  expect(toSvg(results.coefficients, series)).toContain('logarithmic');
  const details = { distribution: { at: [1, 2, 3, 4, 5], probability: [0.001, 0.1, 0.5, 0.9, 1] } };
  expect(toSvg({ ...results.coefficients, details }, series)).toMatch(/^(?!.*logarithmic).*>probability</s);
});

test('a long series is thinned without losing an outlier', () => {
  const long = toSeries(Float64Array.from({ length: 40_000 }, (_, i) => (i === 12_345 ? 50 : Math.sin(i))));
  const plot = plotsOf({ ...results.test, diagnostics: undefined }, long).at(-1);
  const heights = numbersIn(plot.querySelector('[aria-label="data"]').getAttribute('d')).filter(
    (_, i) => i % 3 === 1,
  );
  expect(heights.length).toBeLessThanOrEqual(25_000);
  expectClose(reader(plot, 'y')(Math.min(...heights)), 50, { abs: 0.1 });
});

test('a model with no coefficients is shown by its data and residuals', () => {
  expect(toHtml({ ...results.scalar, estimates: [] }, series)).toMatch(
    /has no coefficients.*The data.*Residuals of flow/s,
  );
});

test('constant data, with an interval of no width, can be drawn', () => {
  const flat = examples('flow', () => 4);
  for (const kind of ['scalar', 'curve', 'forecast'])
    expect(toSvg(flat.results[kind], flat.series)).not.toMatch(/NaN|Infinity/);
});

test.each([[[0, 1]], [[1e9, 1e9 + 0.003]], [[-3e-12, 5e-12]], [[1e60, 3e60]], [[4, 4]], [[0, 0]]])(
  'the labels of an axis over %j read as their ticks',
  (ends) => {
    const { scale, domain } = axisFor(ends);
    expect(scale.ticks.length).toBeGreaterThan(1);
    expectClose(
      scale.ticks.map((tick) => Number(scale.tickFormat(tick).replace('−', '-'))),
      scale.ticks,
      { abs: 1e-4 * (domain[1] - domain[0]) },
    );
  },
);

test("the residuals' autocorrelations are those of R's acf, with gaps too", () => {
  const slots = [1, 2, 3, 5, 6, 7, 8, 10, 11, 12];
  // acf(c(3, 1, 4, NA, 5, 9, 2, 6, NA, 3, 5, 8), lag.max = 5, na.action = na.pass)
  const expected = [-0.1001712329, -0.0393835616, 0.0256849315, -0.3123287671, -0.097135741];
  const lags = correlogram(slots, Float64Array.of(3, 1, 4, 5, 9, 2, 6, 3, 5, 8));
  expectClose(
    lags.map(({ correlation }) => correlation),
    expected,
    { abs: 1e-9 },
  );
});

const hostile = examples('</title></text><script>alert(1)</script>"\'&<img src=x>');
test.each(Object.entries(hostile.results))("a user's text stays text in the report on a %s", (_, result) => {
  const options = { command: '<script>' };
  expect(toHtml(result, hostile.series, options) + toSvg(result, hostile.series, options)).not.toMatch(
    /<(script|img)/,
  );
});

test('curves by horizon stand in a grid, with a column for each shock', () => {
  const names = ['a -> a', 'b -> a', 'a -> b', 'b -> b'];
  const estimates = names.flatMap((name, i) =>
    [0, 1, 2, 3].map((horizon) => {
      const value = (i + 1) / 2 ** horizon;
      return { name, horizon, value, lower: value - 1, upper: value + 1 };
    }),
  );
  const plots = plotsOf({ ...results.scalar, estimates, details: {} });
  expect(plots.map((plot) => numbersIn(plot.parentNode.getAttribute('transform'))[0])).toEqual([
    0, 460, 0, 460,
  ]);
  expectClose(reach(plots[3], 'line', 'y'), [0.5, 4], { abs: 0.02 });
  expectClose(reach(plots[3], 'area', 'y'), [-0.5, 5], { abs: 0.02 });
});
