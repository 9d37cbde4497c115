import { expect, test } from '@jest/globals';
import { autocovariances, centred, randomStreams } from '@lagkit/numerics';
import * as ar from '@lagkit/numerics/autoregression';
import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { expectClose } from '../../../test/support/index.js';

const modelOf = (lags, coefficients, sigma = [1], mean = sigma.length === 1 ? [0] : [0, 0]) => ({
  lags,
  mean: Float64Array.from(mean),
  coefficients: Float64Array.from(coefficients),
  sigma: Float64Array.from(sigma),
});
const scalar = modelOf([1, 3, 4], [0.5, -0.3, 0.2], [2], [10]);
const pair = modelOf([1, 3], [0.5, -0.3, 0.2, 0.1, 0.1, 0.2, -0.25, 0.15], [2, 0.6, 0.6, 1], [10, -5]);
const exact = { abs: 1e-10 };

test('the radius and causality agree with the eigenvalues of the companion matrix', () => {
  const coefficient = fc.integer({ min: -899, max: 899 }).map((k) => (k + 0.37) / 1000);
  const models = fc.tuple(fc.integer({ min: 1, max: 2 }), fc.array(coefficient, { minLength: 12 }));
  const agrees = ([d, values]) => {
    const model = modelOf([1, 2, 5], values.slice(0, 3 * d * d), new Array(d * d).fill(1));
    const eigen = new EigenvalueDecomposition(Matrix.from1DArray(5 * d, 5 * d, ar.companionMatrix(model)));
    const radius = Math.max(
      ...eigen.realEigenvalues.map((re, i) => Math.hypot(re, eigen.imaginaryEigenvalues[i])),
    );
    expectClose(ar.spectralRadius(model), radius, { rel: 1e-9 });
    expect(ar.isCausal(model)).toBe(radius < 1);
  };
  fc.assert(fc.property(models, agrees), { seed: 1, numRuns: 40 });
});

test("the radius does not depend on the columns' units, and a unit root is not causal", () => {
  const units = [1, 1e-12, 1e12, 1];
  const rescaled = { ...pair, coefficients: pair.coefficients.map((value, i) => value * units[i % 4]) };
  expectClose(ar.spectralRadius(rescaled), ar.spectralRadius(pair), exact);
  expect(ar.spectralRadius(modelOf([12], [1]))).toBe(1);
  expect(ar.isCausal(modelOf([1], [1, 0, 0, 0.5], [1, 0, 0, 1]))).toBe(false);
  expect(ar.modelAutocovariances(modelOf([1], [1]), 2)).toBeUndefined();
  expect(ar.simulateAutoregression(modelOf([1], [1.1]), randomStreams(1), 5)).toBeUndefined();
});

test('the determinant of a one-lag pair is 1 - trace z + det z^2', () => {
  const model = modelOf([2], [0.547, -0.3, 0.7, -0.457], [1, 0, 0, 1]);
  expectClose(ar.determinantPolynomial(model), [1, 0, -0.09, 0, 0.21 - 0.547 * 0.457], exact);
});

test.each([scalar, pair, modelOf([], [], [3])])(
  'autocovariances are the transform of the spectrum',
  (model) => {
    const cells = model.sigma.length;
    const integral = new Float64Array(7 * cells);
    for (let k = 0; k < 256; k++) {
      const w = (2 * Math.PI * k) / 256;
      const { re, im } = ar.spectralDensity(model, w);
      integral.forEach((_, i) => {
        const angle = Math.floor(i / cells) * w;
        integral[i] +=
          ((re[i % cells] * Math.cos(angle) - im[i % cells] * Math.sin(angle)) * 2 * Math.PI) / 256;
      });
    }
    expectClose(ar.modelAutocovariances(model, 6), integral, exact);
  },
);

test('distant forecasts tend to the mean, and their errors to the variance', () => {
  const past = [Float64Array.of(1, 2, 3), Float64Array.of(4, 5, 6)];
  const { forecasts, meanSquaredErrors } = ar.forecastAutoregression(pair, past, 300);
  const gamma = ar.modelAutocovariances(pair, 0) ?? [];
  expectClose(forecasts[0], 10 + 0.5 * -7 - 0.3 * 11 + 0.1 * -9 + 0.2 * 9, exact);
  expectClose(forecasts.slice(-2), pair.mean, exact);
  expectClose(meanSquaredErrors.slice(-2), [gamma[0], gamma[3]], exact);
});

test('a simulation has the autocovariances of its model, and its residuals continue it', () => {
  const columns = ar.simulateAutoregression(pair, randomStreams(1), 20_000) ?? [];
  const gamma = ar.modelAutocovariances(pair, 1) ?? [];
  expectClose(autocovariances(centred(columns[1]), 1), [gamma[3], gamma[7]], { abs: 0.08 });
  const [first, second] = ar.autoregressionResiduals(pair, columns);
  const shocks = Float64Array.of(first[0], second[0], first[1], second[1]);
  const start = columns.map((column) => column.subarray(0, 3));
  const expected = [columns[0][3], columns[1][3], columns[0][4], columns[1][4]];
  expectClose(ar.continueSeries(pair, start, new Float64Array(4), shocks), expected, exact);
});

test('looking eight steps ahead gives the plain recursion, at any order and length', () => {
  const pool = new Float64Array(50);
  const random = randomStreams(3);
  random.fillNormal(pool);
  const sizes = fc.tuple(
    fc.subarray([1, 2, 3, 7, 8, 9, 12, 40]),
    fc.nat(30),
    fc.integer({ min: 1, max: 70 }),
  );
  const agrees = ([lags, burnIn, n]) => {
    const model = modelOf(
      lags,
      lags.map(() => (2 * random.uniform() - 1) / lags.length),
      [1],
      [3],
    );
    const simulate = ar.poolSimulator(model, [pool], burnIn + n, n);
    const picks = new Int32Array(burnIn + n);
    const drawn = new Float64Array(n);
    for (let repeat = 0; repeat < 2; repeat++) {
      random.fillIndex(picks, pool.length);
      simulate(picks, [drawn]);
    }
    const plain = Float64Array.from(picks, (pick) => pool[pick]);
    ar.runAutoregression(model, [plain]);
    expect(Math.max(...drawn.map((value, t) => Math.abs(value - 3 - plain[burnIn + t])))).toBeLessThan(1e-12);
  };
  fc.assert(fc.property(sizes, agrees), { seed: 1 });
});
