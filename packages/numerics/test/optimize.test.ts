import fc from 'fast-check';
import { bfgs, bracketRoot, findRoot, minimiseScalar } from '../src/optimize/index.js';

describe('findRoot', () => {
  test('solves cos x = x in a few steps', () => {
    let calls = 0;
    const root = findRoot((x) => (calls++, Math.cos(x) - x), { from: 0, to: 1 });
    expect(root).toBeCloseTo(0.7390851332151607, 13);
    expect(calls).toBeLessThan(10);
  });

  test('finds flat roots, jumps and roots beside infinities, in any units', () => {
    const shapes = [(z) => z ** 3, Math.sign, Math.expm1, (z) => (z > 0.01 ? Infinity : z)];
    fc.assert(
      fc.property(fc.integer({ min: -99, max: 99 }), fc.constantFrom(1e-12, 1, 1e12), (at, unit) => {
        for (const shape of shapes) {
          const root = findRoot((x) => unit * shape(x / unit - at / 10), { from: 10 * unit, to: -10 * unit });
          expect(root / unit).toBeCloseTo(at / 10, 10);
        }
      }),
      { seed: 1 },
    );
  });

  test('gives undefined without a sign change, or on NaN', () => {
    expect(findRoot((x) => x * x + 1, { from: -1, to: 1 })).toBeUndefined();
    expect(findRoot((x) => (Math.abs(x) < 1 ? NaN : x), { from: -1, to: 1 })).toBeUndefined();
  });
});

test('bracketRoot finds the nearest crossing, and stops at the end', () => {
  expect(findRoot(Math.sin, bracketRoot(Math.sin, 1, { step: 0.5, growth: 1 }))).toBeCloseTo(Math.PI, 12);
  expect(findRoot(Math.sin, bracketRoot(Math.sin, 1, { step: -0.3 }))).toBeCloseTo(0, 12);
  expect(bracketRoot(Math.sin, 1, { step: 0.5, end: 3 })).toBeUndefined();
});

test('minimiseScalar finds smooth, kinked and boundary minima', () => {
  let calls = 0;
  expect(minimiseScalar((x) => (calls++, x - Math.log(x)), 0, 5).point).toBeCloseTo(1, 6);
  expect(calls).toBeLessThan(25);
  expect(minimiseScalar((x) => Math.abs(x - 0.3), -4, 1).point).toBeCloseTo(0.3, 6);
  expect(minimiseScalar((x) => x, 2, 3).point).toBeCloseTo(2, 6);
});

describe('bfgs', () => {
  test("follows Rosenbrock's valley", () => {
    const { point, converged } = bfgs(([x, y]) => 100 * (y - x * x) ** 2 + (1 - x) ** 2, [-1.2, 1]);
    expect(converged).toBe(true);
    for (const x of point) expect(x).toBeCloseTo(1, 4);
  });

  test('stays inside the domain', () => {
    expect(bfgs(([x]) => 50 * x - Math.log(x), [3]).point[0]).toBeCloseTo(0.02, 5);
  });

  test('does not claim a minimum that it has not reached', () => {
    expect(bfgs(([x]) => x, [0], { maxIterations: 20 }).converged).toBe(false);
    expect(bfgs(([x]) => (x < 0 ? Infinity : x), [1]).converged).toBe(false);
    expect(bfgs(() => Infinity, [0]).converged).toBe(false);
  });
});
