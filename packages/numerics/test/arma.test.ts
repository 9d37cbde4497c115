import { expect, test } from '@jest/globals';
import { randomStreams } from '@lagkit/numerics';
import { exactArima, fractionalDifference } from '@lagkit/numerics/arma';
import { choleskyInPlace, choleskyLogDeterminant, solveLower } from '@lagkit/numerics/linalg';
import fc from 'fast-check';
import { expectClose } from '../../../test/support/index.js';

const N = 16;
const TERMS = 300;

/** The MA weights of (1 + b L)(1 + B L^3) / ((1 - a L)(1 - A L^3)), a factor at a time. */
function weightsOf([a, b, A, B]) {
  const psi = new Float64Array(TERMS).fill(1, 0, 1);
  for (const [lag, ar, ma] of [
    [1, a, b],
    [3, A, B],
  ]) {
    for (let j = TERMS - 1; j >= lag; j--) psi[j] += ma * psi[j - lag];
    for (let j = lag; j < TERMS; j++) psi[j] += ar * psi[j - lag];
  }
  return psi;
}

const coefficient = fc.double({ min: -0.7, max: 0.7, noNaN: true });

test('the filter is the Cholesky factor of the covariance matrix, with or without gaps', () => {
  const x = new Float64Array(N);
  randomStreams('filter').fillNormal(x);
  const gaps = fc.uniqueArray(fc.integer({ min: 0, max: N - 1 }), { maxLength: 4 });
  const property = fc.property(
    fc.array(coefficient, { minLength: 4, maxLength: 4 }),
    gaps,
    (theta, missing) => {
      const psi = weightsOf(theta);
      const gamma = x.map((_, h) => psi.subarray(h).reduce((sum, weight, j) => sum + weight * psi[j], 0));
      const rows = Array.from(x.keys()).filter((t) => !missing.includes(t));
      const factor = Float64Array.from(rows.flatMap((s) => rows.map((t) => gamma[Math.abs(s - t)])));
      choleskyInPlace(factor, rows.length);
      const expected = Float64Array.from(rows, (t) => x[t]);
      solveLower(factor, rows.length, expected);

      const process = exactArima({ p: 1, q: 1, P: 1, Q: 1, period: 3 }, missing.length > 0);
      expect(process.set(Float64Array.from(theta))).toBe(true);
      const shocks = new Float64Array(rows.length);
      const logDeterminant = process.whiten(
        [x.map((value, t) => (missing.includes(t) ? NaN : value))],
        [shocks],
      );
      expectClose(logDeterminant, choleskyLogDeterminant(factor, rows.length), { abs: 1e-9 });
      expectClose(shocks, expected, { abs: 1e-9 });
    },
  );
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('a unit root has no stationary start', () => {
  expect(exactArima({ p: 1, q: 0 }, false).set(Float64Array.of(1))).toBe(false);
});

test('fractional orders add, and order 1 is the difference', () => {
  const x = Float64Array.of(3, 1, 4, 1, 5, 9, 2);
  expectClose(fractionalDifference(fractionalDifference(x, 0.3), 0.7), [3, -2, 3, -3, 4, 4, -7], {
    abs: 1e-13,
  });
  expectClose(fractionalDifference(fractionalDifference(x, 0.4), -0.4), x, { abs: 1e-13 });
});
