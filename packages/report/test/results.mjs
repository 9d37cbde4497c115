// A result of each shape, written out as an outside plugin might return it. No method of lagkit's made them.
import { toSeries } from '@lagkit/core';

const range = (count, at) => Array.from({ length: count }, (_, i) => at(i));
const noise = (i) => Math.sin(i * i) + Math.sin(1.7 * i * i + 1) + Math.sin(2.31 * i * i + 2);
const method = (id) => ({ id, options: {} });
const month = (i) => `${2000 + Math.floor(i / 12)}-${String((i % 12) + 1).padStart(2, '0')}`;
const inGap = (i) => i >= 40 && i < 55;

/** Ten years of months with one long gap, and the results of each kind on them. Every name in them is `name`'s. */
export function examples(name = 'flow', unit = (value) => value) {
  const y = range(120, (i) => (inGap(i) ? null : unit(10 + i / 20 + noise(i))));
  const series = toSeries({ columns: { [name]: y }, time: range(120, month) });
  const base = {
    format: 1,
    level: 0.95,
    pipeline: {
      estimator: method('their-model'),
      interval: method('their-interval'),
      replicates: 999,
      seed: 7,
    },
    data: { n: 120, missing: 15, columns: [name], start: '2000-01', end: '2009-12', frequency: 'monthly' },
    details: {},
    warnings: [{ code: 'THEIR_DOUBT', message: `${name} is short.` }],
  };
  const around = (value, reach) => ({
    value: unit(value),
    lower: unit(value - reach),
    upper: unit(value + reach),
  });
  const diagnostics = (row, of, centre) => ({
    sources: [{ id: 'their-model', source: `Author (2020) on ${name}` }],
    residuals: [
      { name, slots: range(120, (i) => i + 1).filter((slot) => !inGap(slot - 1)), values: range(105, noise) },
    ],
    distributions: [{ name: row, of, values: range(999, (i) => unit(centre + noise(i) / 4)) }],
  });
  const grid = range(41, (i) => i / 10 - 2);
  const levelAt = (squared) => 1 - Math.exp(-squared / 2);

  const results = {
    scalar: {
      pipeline: { ...base.pipeline, estimator: method('their-mean') },
      estimates: [{ name: 'mean', ...around(13, 0.6) }],
      diagnostics: diagnostics('mean', 'estimate', 13),
    },
    curve: {
      estimates: range(120, (i) => ({
        name: 'trend',
        slot: i + 1,
        time: month(i),
        ...(inGap(i) ? { value: null } : around(10 + i / 20, 0.8)),
      })),
      details: { simultaneous: true, change: [{ name: 'change', value: 6, lower: 4, upper: 8 }] },
    },
    forecast: {
      pipeline: { ...base.pipeline, horizon: 12 },
      estimates: range(12, (i) => ({
        name,
        slot: 121 + i,
        time: month(120 + i),
        ...around(16, 2 + i / 6),
        intervals: [
          { level: 0.8, method: 'their-interval', lower: unit(14.7 - i / 9), upper: unit(17.3 + i / 9) },
        ],
      })),
    },
    coefficients: {
      estimates: [
        { name: 'intercept', ...around(500, 40) },
        { name, ...around(-0.02, 0.01) },
      ],
      details: {
        candidates: range(12, (i) => ({ lags: [1, i + 2], aicc: 100.5 + i, label: name })),
        spectrum: {
          frequency: range(100, (i) => i / 200),
          [name]: range(100, (i) => 1 / (0.001 + (i / 100 - 0.2) ** 2)),
        },
      },
    },
    sets: {
      estimates: [
        {
          name,
          value: 0.2,
          lower: -1,
          upper: 1.8,
          pieces: [
            [-1, 0.5],
            [1.2, 1.8],
          ],
        },
        { name: 'open', value: 0, lower: -0.7, upper: Infinity },
        { name: 'empty', value: 1, pieces: [] },
        { name: 'all', value: -0.4, lower: -Infinity, upper: Infinity },
      ],
      details: {
        confidenceCurves: [name, 'open'].map((name) => ({
          name,
          values: grid,
          levels: grid.map((x) => (x < -1.8 ? null : levelAt(8 * x * x))),
        })),
        region: {
          names: [name, 'open'],
          x: grid,
          y: grid,
          levels: grid.map((b) =>
            grid.map((a) => levelAt(6 * (a - 0.2) ** 2 + 4 * b * b + 6 * (a - 0.2) * b)),
          ),
          label: name,
        },
      },
    },
    test: {
      pipeline: { test: method('their'), replicates: 999, seed: 7 },
      estimates: [{ name: 'tau', value: unit(0.7), pValue: 0.012, mcError: { pValue: 0.0034 } }],
      details: { nullHypothesis: `${name} has a unit root` },
      diagnostics: diagnostics('tau', 'null', 0),
    },
    coverage: {
      pipeline: { verb: 'calibrate', seed: 7 },
      estimates: [
        {
          name: `theirs on ${name}`,
          value: 0.946,
          se: 0.007,
          missBelow: 0.03,
          missAbove: 0.024,
          failures: 0,
        },
        { name: 'naive', value: 0.51, se: 0.016, missBelow: 0.25, missAbove: 0.24, failures: 2 },
      ],
    },
  };
  return {
    series,
    results: Object.fromEntries(Object.entries(results).map(([kind, own]) => [kind, { ...base, ...own }])),
  };
}
