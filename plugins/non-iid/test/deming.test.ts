import { expect, test } from '@jest/globals';
import { mean, randomStreams } from '@lagkit/numerics';
import { expectClose, faultOf } from '../../../test/support/index.js';
import { prepared } from '../../../test/support/prepare.js';
import { MULTIPLIERS } from '../src/multipliers.js';
import { codesOf, example, fit, kit, plugins, referenceCase, valuesOf, withoutRow } from './support.js';

const { x, y } = example('cd4').columns;
const cd4 = { columns: { y, x } };

test.each([
  ['cd4', 1],
  ['cd4-negated-y', -1],
])('%s', async (id, sign) => {
  const { options, expected, tolerance } = referenceCase(id);
  const data = { columns: { y: y.map((value) => sign * value), x } };
  const estimator = `deming(varianceRatio=${options.varianceRatio})`;
  const { estimates, details } = await kit.infer(data, { estimator, replicates: 99, seed: 1 });
  const jackknifed = await fit(data, estimator.replace(')', ', variance=jackknife)'));

  const { resampler } = await prepared(plugins, data, { estimator, resampler: 'deming-wild' });
  const multipliers = { columns: [Float64Array.from(x, (_, i) => ((-1) ** i * (1 + (i % 3))) / 2)] };
  const [wild, wildErrors] = [new Float64Array(2), new Float64Array(2)];
  resampler.evaluate(multipliers, wild);
  resampler.evaluateErrors(multipliers, wildErrors);

  const found = {
    intercept: estimates[0].value,
    slope: estimates[1].value,
    slopeVariance: estimates[1].se ** 2,
    jackknifeVariance: jackknifed.estimates[1].se ** 2,
    linderBabuScale: details.residualScale,
    wildSlope: wild[1],
    wildVariance: wildErrors[1] ** 2,
  };
  expectClose(found, expected, tolerance);
});

test('exchanging the variables and inverting the ratio inverts the slope', async () => {
  const [, slope] = valuesOf(await fit(cd4, 'deming(varianceRatio=4)'));
  const [, inverse] = valuesOf(await fit(cd4, 'deming(response=x, varianceRatio=0.25)'));
  expectClose(slope * inverse, 1, { rel: 1e-13 });
});

test('with no error in x it is least squares, with no cancellation', async () => {
  const [xBar, yBar] = [x, y].map((values) => mean(Float64Array.from(values)));
  const sum = (of) => x.reduce((total, value, i) => total + (value - xBar) * of(i), 0);
  const slope = sum((i) => y[i] - yBar) / sum((i) => x[i] - xBar);
  expectClose(valuesOf(await fit(cd4, 'deming(varianceRatio=1e20)'))[1], slope, { rel: 1e-12 });
});

test('the jackknife is that of brute force', async () => {
  const deleted = [];
  for (let row = 0; row < 20; row++) deleted.push(valuesOf(await fit(withoutRow(cd4, row), 'deming')));
  const errors = [0, 1].map((j) => {
    const values = Float64Array.from(deleted, (each) => each[j]);
    return { se: Math.sqrt(19 * mean(values.map((value) => (value - mean(values)) ** 2))) };
  });
  expectClose((await fit(cd4, 'deming(variance=jackknife)')).estimates, errors, { rel: 1e-10 });
});

test('the influence values give the change when a row is doubled in a large sample', async () => {
  const many = (values) => Array(200).fill(values).flat();
  const { series, fit: line } = await prepared(plugins, cd4, { estimator: 'deming' });
  const L = [new Float64Array(20), new Float64Array(20)];
  line.influence(series, L);
  const moved = await fit({ columns: { y: [...many(y), y[3]], x: [...many(x), x[3]] } }, 'deming');
  const changes = valuesOf(moved).map((value, j) => 4001 * (value - line.value[j]));
  expectClose(changes, [L[0][3], L[1][3]], { rel: 0.01 });
});

test.each(['deming-residual', 'deming-residual(studentise=printed)', 'deming-linearised', 'deming-wild'])(
  "%s leaves the slope's interval alone under a change of units",
  async (resampler) => {
    const slopeRow = async (change) => {
      const data = { columns: { y: y.map(change), x: x.map(change) } };
      const [, row] = (await kit.infer(data, { estimator: 'deming', resampler, replicates: 99, seed: 1 }))
        .estimates;
      return [row.lower, row.upper];
    };
    const plain = await slopeRow((value) => value);
    for (const change of [(value) => value * 1e-12, (value) => value * 1e60, (value) => value + 1e9])
      expectClose(await slopeRow(change), plain, { rel: 1e-4 });
  },
);

test('the gamma multipliers have mean 0, variance 1 and third moment 1', () => {
  const t = new Float64Array(40_000);
  MULTIPLIERS.gamma(randomStreams(1), t);
  expectClose(
    [1, 2, 3].map((power) => mean(t.map((value) => value ** power))),
    [0, 1, 1],
    { abs: 0.025, rel: 0.1 },
  );
});

test('a weak relation gets a warning, and none is refused', async () => {
  expect(codesOf(await fit({ columns: { y: [1, 3, 2, 1, 3], x: [1, 2, 3, 4, 5] } }, 'deming'))).toEqual([
    'WEAK_RELATION',
  ]);
  const error = await faultOf(fit({ columns: { y: [1, 2, 2, 1], x: [1, 2, 3, 4] } }, 'deming'));
  expect(error.code).toBe('NOT_IDENTIFIED');
});

test.each([
  [{ resampler: 'deming-wild' }, 'deming-wild', 'studentized'],
  [{ interval: 'percentile' }, 'deming-residual', 'percentile'],
])('%j alone gets its usual partner', async (request, resampler, interval) => {
  const { pipeline } = await kit.infer(cd4, { estimator: 'deming', replicates: 49, seed: 1, ...request });
  expect([pipeline.resampler.id, pipeline.interval.id]).toEqual([resampler, interval]);
});
