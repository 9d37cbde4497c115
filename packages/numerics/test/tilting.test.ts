import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import { dot, randomStreams } from '@lagkit/numerics';
import { byDifferences, constrainedWeights, tiltedWeights, WeightedIndices } from '@lagkit/numerics/tilting';
import { expectClose } from '../../../test/support/index.js';

const size = fc.double({ min: 1e-4, max: 1e3, noNaN: true });
const signed = fc.tuple(fc.array(size, { minLength: 1 }), fc.array(size, { minLength: 1 }));

test('weights meet the constraint and the Lagrange condition, in any units', () => {
  const rhos = fc.constantFrom(-1, 0, 0.5, 0.99, 1);
  fc.assert(
    fc.property(signed, rhos, fc.constantFrom(1e-12, 1, 1e12), ([above, below], rho, unit) => {
      const u = Float64Array.from([...above, ...below.map((v) => -v)], (v) => v * unit);
      const p = new Float64Array(u.length);
      expect(tiltedWeights(u, rho, p)).toBe(true);
      expect(p.reduce((sum, v) => sum + v)).toBeCloseTo(1, 12);
      expect(Math.abs(dot(p, u)) / dot(p, u.map(Math.abs))).toBeLessThan(1e-6);
      // For empirical likelihood 1 / (n p) = 1 + L u, with one L for all.
      const L = (1 / (u.length * p[0]) - 1) / u[0];
      if (rho === 0)
        expectClose(
          p,
          u.map((v) => 1 / (u.length * (1 + L * v))),
          { rel: 1e-4 },
        );
    }),
    { seed: 1 },
  );
});

test('there are no weights outside the hull or on its edge, and equal ones where nothing binds', () => {
  const p = new Float64Array(3);
  expect(tiltedWeights(Float64Array.of(1, 2, 3), 0, p)).toBe(false);
  expect(tiltedWeights(Float64Array.of(0, 2, 3), 1, p)).toBe(false);
  expect(tiltedWeights(Float64Array.of(-1, 2, 3), 0, p, Float64Array.of(0, 1, 1))).toBe(false);
  expect(tiltedWeights(Float64Array.of(0, 0, 0), 0, p)).toBe(true);
  expectClose(p, [1 / 3, 1 / 3, 1 / 3], { abs: 1e-15 });
});

test('a base weight of two acts as a repeated value', () => {
  const [merged, repeated] = [new Float64Array(4), new Float64Array(4)];
  tiltedWeights(Float64Array.of(-1, 2, 5, -9), 0.5, merged, Float64Array.of(2, 1, 1, 0));
  tiltedWeights(Float64Array.of(-1, -1, 2, 5), 0.5, repeated);
  expectClose(merged, [2 * repeated[0], repeated[2], repeated[3], 0], { abs: 1e-13 });
});

test('the general solver agrees with the linear one on a ratio, and fails beyond its reach', () => {
  const [y, x] = [Float64Array.of(3, 1, 4, 1, 5, 9), Float64Array.of(2, 7, 1, 8, 2, 8)];
  const base = new Float64Array(6).fill(1 / 6);
  const solve = constrainedWeights(
    byDifferences((w) => dot(w, y) / dot(w, x)),
    base,
    0,
  );
  const [general, linear] = [base.slice(), base.slice()];
  expect(solve(1.5, general)).toBe(true);
  tiltedWeights(
    y.map((v, i) => v - 1.5 * x[i]),
    0,
    linear,
  );
  expectClose(general, linear, { abs: 1e-9 });
  expect(solve(4.1, base.slice())).toBe(false);
});

test('weighted indices invert the cumulative sums in the order given', () => {
  const weights = Float64Array.of(1, 0, 5, 2, 0);
  const indices = new WeightedIndices(Int32Array.of(1, 3, 0, 2, 4));
  indices.weigh(weights);
  const [drawn, uniforms] = [new Int32Array(500), new Float64Array(500)];
  indices.fill(randomStreams(1), drawn);
  randomStreams(1).fillUniform(uniforms);
  expect([...drawn]).toEqual(Array.from(uniforms, (u) => (u < 2 / 8 ? 3 : u < 3 / 8 ? 0 : 2)));
});
