import { expect, test } from '@jest/globals';
import { outsiderFinder, runJoiner, varyingRecursion } from '@lagkit/numerics';
import fc from 'fast-check';
import { expectClose } from '../../../test/support/index.js';

const real = (min, max) => fc.double({ min, max, noNaN: true });
const holds = (...args) => fc.assert(fc.property(...args), { seed: 1 });

test('the recursion in pairs is the recursion step by step', () =>
  holds(fc.array(fc.tuple(real(-1, 1), real(0, 1), real(-2, 2), real(-3, 3)), { minLength: 1 }), (steps) => {
    const [carried, fresh, scale, e] = [0, 1, 2, 3].map((k) => Float64Array.from(steps, (step) => step[k]));
    let x = 0;
    const expected = e.map((shock, i) => scale[i] * (x = carried[i] * x + fresh[i] * shock));
    varyingRecursion(carried, fresh, scale)(e);
    expectClose(e, expected, { abs: 1e-13 });
  }));

test('runs are joined in order, and wrap', () =>
  holds(fc.array(fc.tuple(fc.nat(), fc.integer({ min: 1, max: 20 })), { minLength: 1 }), (runs) => {
    const lengths = Int32Array.from(runs, ([, length]) => length);
    const n = lengths.reduce((total, length) => total + length);
    const starts = Int32Array.from(runs, ([start]) => start % n);
    const out = new Float64Array(n);
    runJoiner(out.map((_, i) => i))(starts, lengths, runs.length, out);
    expect([...out]).toEqual(
      runs.flatMap(([, length], b) => Array.from({ length }, (_, i) => (starts[b] + i) % n)),
    );
  }));

test('the values outside two bounds are found, ties included', () => {
  const small = fc.integer({ min: -9, max: 9 });
  holds(fc.array(small, { minLength: 1, maxLength: 40, size: 'max' }), small, small, (x, low, high) => {
    const expected = x.flatMap((value, i) => (value <= low || value >= high ? i : []));
    expect([...outsiderFinder(x.length)(Float64Array.from(x), low, high)]).toEqual(expected);
  });
});
