import { expect, test } from '@jest/globals';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import blocks from '@lagkit/block-bootstrap';
import statistics from '@lagkit/statistics';
import { randomStreams } from '@lagkit/numerics';
import fc from 'fast-check';
import { expectClose, faultOf } from '../../../test/support/index.js';
import { prepared } from '../../../test/support/prepare.js';
import { codesOf, example, kit, PLUGINS, R, valuesOf } from '../../../test/support/regressions.js';

const savings = example('savings');
const fitOf = async (estimator, data = savings) => valuesOf(await kit.fit(data, { estimator }));
const sum = (values) => values.reduce((total, value) => total + value, 0);

function residualsOf({ columns }, b) {
  const [y, ...x] = Object.values(columns);
  return y.map((value, i) => value - b[0] - sum(x.map((column, j) => b[j + 1] * column[i])));
}

test("ridge agrees with R's lm.ridge, and with no penalty both are least squares", async () => {
  expectClose(await fitOf('ridge(lambda=20, standardize=true)'), R.savings.standardisedRidge20, {
    rel: 1e-10,
  });
  for (const id of ['ridge', 'lasso'])
    expectClose(await fitOf(`${id}(lambda=0)`), R.savings.coef, { rel: 1e-9 });
});

test('the lasso meets the conditions for a minimum, with collinear columns and with more columns than rows', async () => {
  const designs = fc.record({
    seed: fc.nat(),
    n: fc.integer({ min: 6, max: 30 }),
    k: fc.integer({ min: 1, max: 12 }),
    own: fc.constantFrom(1, 0.03),
    lambda: fc.constantFrom(0.1, 1, 10),
  });
  const property = fc.asyncProperty(designs, async ({ seed, n, k, own, lambda }) => {
    const random = randomStreams(seed);
    const common = Array.from({ length: n }, () => random.normal());
    const column = (size) => common.map((value) => value + size * random.normal());
    const x = Array.from({ length: k }, () => column(own));
    const data = {
      columns: { y: column(1), ...Object.fromEntries(x.map((values, j) => [`x${j}`, values])) },
    };
    const b = await fitOf(`lasso(lambda=${lambda})`, data);
    const r = residualsOf(data, b);
    expectClose(sum(r), 0, { abs: 1e-9 });
    x.forEach((values, j) => {
      const pull = sum(values.map((value, i) => value * r[i])) / lambda;
      if (b[j + 1] === 0) expect(Math.abs(pull)).toBeLessThanOrEqual(1 + 1e-8);
      else expectClose(pull, Math.sign(b[j + 1]), { abs: 1e-7 });
    });
  });
  await fc.assert(property, { seed: 1, numRuns: 60 });
});

test('the ridge iteration tends to the lasso, and the ridge approximation does not', async () => {
  const exact = await fitOf('lasso(lambda=100)');
  expect(exact[2]).toBe(0);
  expectClose(await fitOf('lasso(lambda=100, method=ridge-iteration, tolerance=1e-10)'), exact, {
    abs: 1e-8,
  });
  const approximate = await kit.fit(savings, { estimator: 'lasso(lambda=100, method=ridge-approximation)' });
  expect(Math.abs(valuesOf(approximate)[2])).toBeGreaterThan(0.1);
  expect(codesOf(approximate)).toEqual(['NOT_THE_LASSO']);
});

test('a dropped coefficient is flagged and gets no limits, and limits always warn of the bias', async () => {
  const result = await kit.infer(savings, { estimator: 'lasso(lambda=100)' });
  expect(result.estimates[2]).toEqual({ name: 'over75', value: 0, flags: ['not-selected'] });
  expect(result.details.ellipsoid.parameters).not.toContain('over75');
  expect(codesOf(result)).toEqual(['BIASED_ESTIMATE']);
});

test('the usual default passes over a dropped coefficient, and methods that cannot are refused', async () => {
  const wider = createKit({ plugins: [...PLUGINS, statistics, blocks, intervals] });
  const request = { estimator: 'lasso(lambda=100)', seed: 1 };
  const result = await wider.infer(savings, { ...request, replicates: 99 });
  expect([result.pipeline.interval.id, codesOf(result)]).toEqual(['linearised', ['BIASED_ESTIMATE']]);
  expect(result.estimates.map(({ lower }) => lower !== undefined)).toEqual([true, true, false, true, true]);
  for (const more of [{ interval: 'hac-wald' }, { resampler: 'iid' }])
    expect((await faultOf(wider.infer(savings, { ...request, ...more }))).code).toBe('INCOMPATIBLE_METHODS');
});

test.each(['ridge', 'lasso'])(
  '%s chooses the lambda that best predicts runs of rows left out, in any units',
  async (id) => {
    const { details, estimates } = await kit.fit(savings, { estimator: `${id}(folds=2)` });
    const halves = [0, 25].map((from) => ({
      columns: Object.fromEntries(
        Object.entries(savings.columns).map(([name, values]) => [name, values.slice(from, from + 25)]),
      ),
    }));
    const errorAt = async (lambda) => {
      const fits = await Promise.all(
        halves.map((half) => fitOf(`${id}(lambda=${lambda / 2}, standardize=true)`, half)),
      );
      return sum(fits.flatMap((b, h) => residualsOf(halves[1 - h], b).map((r) => r * r)));
    };
    const [best, ...others] = await Promise.all(
      [1, 0.01, 0.4, 2.5, 100].map((factor) => errorAt(factor * details.lambda)),
    );
    expect(Math.min(...others)).toBeGreaterThanOrEqual(best * (1 - 1e-12));

    const { income, growth } = savings.columns;
    const columns = {
      ...savings.columns,
      income: income.map((value) => 1e-12 * value),
      growth: growth.map((value) => value + 1e9),
    };
    const slopes = valuesOf({ estimates });
    expectClose(
      (await fitOf(`${id}(folds=2)`, { columns })).slice(1),
      slopes.with(3, 1e12 * slopes[3]).slice(1),
      { rel: 1e-6 },
    );
  },
);

test.each(['ridge(lambda=500)', 'lasso(lambda=100)'])(
  'the influence values of %s are its response to y, times the residuals left out',
  async (estimator) => {
    const { fit, series } = await prepared(PLUGINS, savings, { estimator });
    const influence = fit.outputs.map(() => new Float64Array(50));
    fit.influence(series, influence);
    const { residuals } = fit.residuals();
    const moved = new Float64Array(5);
    const scores = Array.from(residuals, (residual, i) => {
      fit.estimate(
        { columns: series.columns.with(0, series.columns[0].with(i, series.columns[0][i] + 1e-3)) },
        moved,
      );
      const leverage = (residual - residualsOf(savings, moved)[i]) / 1e-3;
      return Array.from(
        moved,
        (value, j) => (50 * residual * (value - fit.value[j])) / 1e-3 / (1 - leverage),
      );
    });
    const expected = influence.map((_, j) =>
      scores.map((row) => row[j] - sum(scores.map((other) => other[j])) / 50),
    );
    expectClose(influence, expected, { rel: 1e-6, abs: 1e-9 });
  },
);

const [y, x] = [
  [3, 1, 4, 1, 5, 9],
  [2, 7, 1, 8, 2, 8],
];
test.each([
  ['BAD_ROLES', 'ridge', { y }],
  ['COLLINEAR_COLUMNS', 'ridge(lambda=0)', { y, x, copy: x }],
  ['BAD_OPTION', 'ridge(folds=7)', { y, x }],
  ['BAD_OPTION', 'ridge(lambda=-1)', { y, x }],
  ['INAPPLICABLE_OPTION', 'lasso(tolerance=0.01)', { y, x }],
  ['NOTHING_SELECTED', 'lasso(lambda=1e6, intercept=false)', { y, x }],
  ['TOO_SHORT', 'ridge(lambda=1, regressors=[x, x@1..2])', { y, x }],
  ['INCOMPATIBLE_METHODS', 'lasso(method=ridge-approximation)', { y, x }],
])('refuses with %s: %s', async (code, estimator, columns) => {
  expect((await faultOf(kit.infer({ columns }, { estimator, interval: 'anwb-moments' }))).code).toBe(code);
});
