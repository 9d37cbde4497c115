import { describe, expect, test } from '@jest/globals';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { dot, mean, randomStreams, variance } from '@lagkit/numerics';
import statistics from '@lagkit/statistics';
import { conformanceChecks, simulateArma } from '@lagkit/testkit';
import trend from '@lagkit/trend';
import wild from '@lagkit/wild-bootstrap';
import { determinant, inverse, Matrix } from 'ml-matrix';
import { examplePath, expectClose, faultOf, readColumns } from '../../../test/support/index.js';
import {
  autoregressiveMultipliers,
  autoregressiveSigns,
  bartlettMultipliers,
  movingAverageMultipliers,
} from '../src/multipliers.js';
import { ArmaFilter, gapsOf } from '../src/prewhitened/arma-filter.js';
import { restrictedLikelihood } from '../src/prewhitened/restricted-likelihood.js';

const kit = createKit({ plugins: [statistics, trend, wild, intervals] });
const slots = Float64Array.of(1, 2, 3, 6, 7, 12, 13, 14);
const matrixOf = (covariance) =>
  Array.from(slots, (s) => Array.from(slots, (t) => covariance(Math.abs(s - t))));

describe('multipliers', () => {
  const taper = [1, 0.75, 0.5, 0.25];
  const overlap = (lag) => taper.reduce((sum, weight, j) => sum + weight * (taper[j + lag] ?? 0), 0);
  const gaussian = autoregressiveMultipliers(slots, 0.7);
  test.each([
    ['autoregressive', gaussian, (lag) => 0.7 ** lag],
    ['autoregressive signs', { ...gaussian, draw: autoregressiveSigns(slots, 0.7) }, (lag) => 0.7 ** lag],
    ['Bartlett', bartlettMultipliers(slots, 4.5), (lag) => Math.max(0, 1 - lag / 4.5)],
    ['moving-average', movingAverageMultipliers(slots, 4, 1), (lag) => overlap(lag) / overlap(0)],
  ])('%s ones have their covariance across gaps', (_, multipliers, covariance) => {
    const expected = matrixOf(covariance);
    const [random, xi, sums] = [randomStreams(1), new Float64Array(8), matrixOf(() => 0)];
    const draws = 40_000;
    for (let b = 0; b < draws; b++) {
      multipliers.draw(random, xi);
      xi.forEach((s, i) => xi.forEach((t, j) => (sums[i][j] += (s * t) / draws)));
    }
    expectClose(sums, expected, { abs: 4.5 * Math.sqrt(2 / draws) });
    const a = slots.map(Math.sin);
    expect(multipliers.variance(a)).toBeCloseTo(
      dot(
        a,
        Float64Array.from(expected, (row) => dot(a, Float64Array.from(row))),
      ),
      12,
    );
  });
});

describe('resamplers', () => {
  const { lynx } = readColumns(examplePath('lynx'));
  const estimator = 'kernel-trend(h=0.15, at=[1, 40, 90])';
  const exact = (resampler) =>
    kit.infer(lynx, { estimator, resampler, interval: 'band-pointwise(exact=true)' });

  test.each(['awb', 'dwb', 'ma-wild', 'swb'])(
    "%s's replicates have the closed form's mean and variance",
    async (resampler) => {
      const { replicates } = await kit.infer(lynx, {
        estimator,
        resampler,
        replicates: 20_000,
        seed: 1,
        keepReplicates: true,
      });
      const { estimates, details } = await exact(resampler);
      [...estimates, ...details.change].forEach(({ value, lower, upper, se }, g) => {
        const drawn = Float64Array.from(replicates[g]);
        expectClose(mean(drawn), 2 * value - (lower + upper) / 2, { abs: (4 * se) / Math.sqrt(20_000) });
        expectClose(variance(drawn), se * se, { rel: 4 * Math.sqrt(2 / 20_000) });
      });
    },
  );

  test('with no dependence the multiplier schemes coincide', async () => {
    const { estimates } = await exact('awb(gamma=0)');
    for (const other of ['dwb(ell=1)', 'dwb(gamma=0)', 'ma-wild(ell=1)'])
      expectClose((await exact(other)).estimates, estimates, { rel: 1e-12 });
  });

  test('awb settles its default gamma, and warns of strong autocorrelation', async () => {
    const { pipeline, warnings } = await kit.infer(simulateArma(randomStreams(1), { n: 200, ar: [0.7] }), {
      resampler: 'awb',
    });
    expect(pipeline.resampler.options.gamma).toBeCloseTo(0.63764, 5);
    expect(warnings.map(({ code }) => code)).toContain('STRONG_AUTOCORRELATION');
  });

  test('a series with no noise is refused', async () => {
    const line = Array.from({ length: 50 }, (_, t) => 0.1 * t);
    expect((await faultOf(kit.infer(line, { estimator: 'kernel-trend(h=0.2)' }))).code).toBe('NO_NOISE');
  });
});

describe('the noise model', () => {
  const z = slots.map((t) => Math.sin(t * t));
  const models = [
    { ar1: 0.6, ar2: 0, ma: 0 },
    { ar1: 1, ar2: -0.5, ma: 0 },
    { ar1: 1.2, ar2: -0.3, ma: -0.7 },
  ];

  /** Minus the restricted log-likelihood, from the dense covariance matrix. */
  function dense({ ar1, ar2, ma }) {
    let pulse = 1;
    const psi = simulateArma(undefined, {
      n: 800,
      ar: [ar1, ar2],
      ma: [ma],
      burnIn: 0,
      shock: () => (pulse-- > 0 ? 1 : 0),
    });
    const v = new Matrix(matrixOf((lag) => dot(psi.subarray(lag), psi)));
    const [x, y, precision] = [
      new Matrix(Array.from(slots, (t) => [1, t])),
      Matrix.columnVector([...z]),
      inverse(v),
    ];
    const information = x.transpose().mmul(precision).mmul(x);
    const residuals = Matrix.sub(y, x.mmul(inverse(information)).mmul(x.transpose()).mmul(precision).mmul(y));
    const rss = residuals.transpose().mmul(precision).mmul(residuals).get(0, 0);
    return (6 * Math.log(rss) + Math.log(determinant(v)) + Math.log(determinant(information))) / 2;
  }

  test("the filter's likelihood is the dense one, up to a constant", () => {
    const misfit = restrictedLikelihood(z, [slots.map(() => 1), slots], gapsOf(slots, 1));
    const offsets = models.map((model) => misfit(model) - dense(model));
    expectClose(
      offsets,
      offsets.map(() => offsets[0]),
      { abs: 1e-9 },
    );
  });

  test.each(models)('colouring undoes whitening for %j', (model) => {
    const [filter, ones, x] = [
      new ArmaFilter(gapsOf(slots, 1)).tune(model),
      slots.map(() => 1),
      new Float64Array(8),
    ];
    filter.whiten(z, ones, x);
    filter.colour(x, ones);
    expectClose(x, z, { abs: 1e-12 });
  });

  test('an ARMA(1, 1) is recovered through gaps', async () => {
    const random = randomStreams(2);
    const y = simulateArma(random, { n: 8000, ar: [0.8], ma: [-0.4] }).map((value) =>
      random.uniform() < 0.3 ? NaN : value,
    );
    const { details } = await kit.infer(y, {
      resampler: 'prewhitened-wild(noise=arma11)',
      replicates: 99,
      seed: 1,
    });
    expectClose(details.noiseModel, { ar: [0.8], ma: [-0.4] }, { abs: 0.07 });
  });
});

for (const { name, run } of conformanceChecks(wild, { plugins: [statistics, intervals] })) test(name, run);
