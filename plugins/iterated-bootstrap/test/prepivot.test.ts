import { expect, test } from '@jest/globals';
import { prepivot, prepivotTest } from '@lagkit/iterated-bootstrap';
import { randomStreams } from '@lagkit/numerics';
import { normalCdf, normalQuantile } from '@lagkit/numerics/normal';
import { tiltedWeights } from '@lagkit/numerics/tilting';
import { expectClose, faultOf } from '../../../test/support/index.js';
import { shareAtMost } from '../src/prepivot/prepivoting.js';
import { robbinsMonro } from '../src/prepivot/robbins-monro.js';
import { atMost, beyondReach, Root } from '../src/prepivot/roots.js';
import { city, codesOf, kit, normals, reference } from './support.js';

const { options, expected, tolerance } = reference('exact-roots-mean');
const x = Float64Array.from(options.x);
const assumeIndependent = true;

/** Every way to draw `left` values from the first `kinds`, as counts. */
const countVectors = (left, kinds) =>
  kinds === 1
    ? [[left]]
    : Array.from({ length: left + 1 }, (_, own) =>
        countVectors(left - own, kinds - 1).map((rest) => [own, ...rest]),
      ).flat();
const FACTORIALS = [1, 1, 2, 6, 24, 120, 720];
const resamples = countVectors(6, 6).map((counts) => ({
  counts,
  shares: Float64Array.from(counts, (count) => count / 6),
  value: counts.reduce((sum, count, i) => sum + count * x[i], 0) / 6,
  ways: counts.reduce((ways, count) => ways / FACTORIALS[count], 720),
}));
const data = resamples.find(({ counts }) => counts.every((count) => count === 1));

/** The exact chance of an event among the resamples drawn with these probabilities. */
function chance(p, event) {
  let total = 0;
  for (const resample of resamples) {
    let own = resample.ways;
    for (let i = 0; i < 6; i++) for (let k = 0; k < resample.counts[i]; k++) own *= p[i];
    if (own > 0 && event(resample)) total += own;
  }
  return total;
}

function tilt({ shares }, gamma) {
  const p = new Float64Array(6);
  return tiltedWeights(
    x.map((value) => value - gamma),
    options.rho,
    p,
    shares,
  )
    ? p
    : undefined;
}

test.each(expected)('six roots by enumeration match the reference at $gamma', ({ gamma, ...roots }) => {
  const found = {};
  for (const name of ['percentile', 'inverse']) {
    const root = new Root(name, 1);
    function rootOf(sample, at) {
      const p = name === 'inverse' ? tilt(sample, at) : sample.shares;
      if (!p) return beyondReach({ truth: [sample.value] }, 0, at);
      const threshold = root.threshold(sample.value, 1, at);
      return chance(p, ({ value }) => root.pivot(sample.value, value, 1) <= threshold);
    }
    const own = (found[name] = rootOf(data, gamma));
    found[`${name}Uniform`] = chance(data.shares, (sample) => atMost(rootOf(sample, data.value), own));
    found[`${name}Weighted`] = chance(tilt(data, gamma), (sample) => atMost(rootOf(sample, gamma), own));
  }
  expectClose(found, roots, tolerance);
});

test.each(expected)('the test simulates those roots at $gamma', async ({ gamma, ...roots }) => {
  for (const root of ['percentile', 'inverse']) {
    for (const [weighting, key] of [
      ['uniform', 'Uniform'],
      ['weighted', 'Weighted'],
    ]) {
      const { estimates, details } = await kit.test(x, {
        estimator: 'mean',
        resampler: root === 'percentile' && weighting === 'uniform' ? 'iid' : 'tilted-iid',
        test: prepivotTest({ nullValue: gamma, root, weighting, inner: 100, assumeIndependent }),
        replicates: 4000,
        seed: 1,
      });
      expectClose(estimates[0].value, roots[root], { abs: 0.02 });
      // Beside the outer error, 100 inner draws blur a root by 0.025.
      expectClose(details.tested[0].prepivoted, roots[root + key], { abs: 0.04 });
    }
  }
});

const y = normals(30).map(Math.exp);
const small = { level: 0.8, replicates: 200, seed: 2 };
const rowOf = async (request, values = y) => (await kit.infer(values, { ...small, ...request })).estimates[0];

test.each([
  ['percentile', 'uniform', 'iid'],
  ['basic', 'uniform', 'iid'],
  ['studentized', 'uniform', 'iid'],
  ['normal', 'uniform', 'iid'],
  ['inverse', 'uniform', 'tilted-iid'],
  ['normal', 'weighted', 'tilted-iid'],
])('the %s root, %s, has its limits where its test turns', async (root, weighting, resampler) => {
  const shared = { root, weighting, inner: 40 };
  const { lower, upper, se } = await rowOf({ resampler, interval: prepivot(shared) });
  async function prepivoted(nullValue) {
    const request = { ...small, estimator: 'mean', resampler, test: prepivotTest({ ...shared, nullValue }) };
    return (await kit.test(y, request)).details.tested[0].prepivoted;
  }
  for (const [limit, target] of [
    [lower, 0.9],
    [upper, 0.1],
  ]) {
    expect(await prepivoted(limit - 0.15 * se)).toBeGreaterThanOrEqual(target);
    expect(await prepivoted(limit + 0.15 * se)).toBeLessThanOrEqual(target);
  }
});

test('the uniformly prepivoted normal root is the bootstrap-t', async () => {
  const request = { resampler: 'iid', replicates: 199 };
  const { lower, upper } = await rowOf({ ...request, interval: 'studentized' });
  expectClose(
    await rowOf({ ...request, interval: 'prepivot(root=normal)' }),
    { lower, upper },
    { rel: 1e-9 },
  );
});

test('inverse-test has its limits where tilted replicates make the estimate extreme', async () => {
  for (const estimator of ['mean', 'variance']) {
    const { value, lower, upper } = await rowOf({ estimator, interval: 'inverse-test', replicates: 2000 });
    for (const [gamma, target] of [
      [lower, 0.9],
      [upper, 0.1],
    ]) {
      const request = { estimator, resampler: `tilted-iid(value=${gamma})`, interval: 'percentile' };
      const { replicates } = await kit.infer(y, {
        ...request,
        replicates: 2000,
        seed: 9,
        keepReplicates: true,
      });
      // The replicates come back moved from gamma to the estimate.
      const below = shareAtMost(Float64Array.from(replicates[0]), 2 * value - gamma);
      expectClose(below, target, { abs: 4 * Math.sqrt((2 * 0.09) / 2000) });
    }
  }
});

test('the search finds a known quantile, and stops at the edge of its range', () => {
  const random = randomStreams(1);
  const path = new Float64Array(100);
  const search = { estimate: 0, steps: 4000, trial: (gamma) => Number(random.uniform() < normalCdf(-gamma)) };
  for (const a of [0.05, 0.95]) {
    const start = Math.sign(a - 0.5);
    expect(robbinsMonro({ ...search, a, start, tilt: () => true }, path)).toBe(0);
    // The least possible error is sqrt(a (1 - a) / steps) / phi(z), or 0.033.
    expectClose(path[99], normalQuantile(a), { abs: 0.15 });
  }
  expect(robbinsMonro({ ...search, a: 0.95, start: 3, tilt: (gamma) => gamma < 0.5 }, path)).toBeGreaterThan(
    1,
  );
  expect(path.every((gamma) => gamma > 0.48 && gamma < 0.5)).toBe(true);
});

test.each(['percentile', 'inverse'])('the search and bisection agree on the %s root', async (root) => {
  const limits = (more) =>
    rowOf({ interval: prepivot({ root, weighting: 'weighted', inner: 100, ...more }) }, city.x);
  const { lower, upper, se } = await limits({ search: 'bisection' });
  expectClose(await limits({}), { lower, upper }, { abs: 0.5 * se });
});

test('a weighted limit that too few inner draws cannot place is flagged', async () => {
  const interval = 'prepivot(weighting=weighted, inner=10, steps=200)';
  expect((await rowOf({ interval, level: 0.9 }, city.x)).flags).toContain('saturated');
});

test('a null value beyond the data is told of, and its p-value is a bound', async () => {
  const request = {
    ...small,
    estimator: 'mean',
    test: 'prepivot(nullValue=300, weighting=weighted, inner=10)',
  };
  const result = await kit.test(city.x, request);
  expect(result.estimates[0]).toMatchObject({ pValue: 2 / 201, flags: ['p-at-most'] });
  expect(codesOf(result)).toContain('OUTSIDE_CONVEX_HULL');
});

test.each([
  [{ interval: 'prepivot(steps=50)' }, 'INAPPLICABLE_OPTION'],
  [{ interval: 'prepivot(root=normal, weighting=weighted, steps=50)' }, 'INAPPLICABLE_OPTION'],
  [{ interval: 'prepivot(weighting=weighted, side=lower)', level: 0.52 }, 'BAD_LEVEL'],
  [{ interval: 'prepivot(root=studentized)', estimator: (values) => values[0] }, 'INCOMPATIBLE_METHODS'],
])('%j is refused', async (request, code) => {
  expect(await faultOf(kit.infer(y, request))).toMatchObject({ code });
});
