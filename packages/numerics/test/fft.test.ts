import { expect, test } from '@jest/globals';
import { randomStreams, replicatePValue } from '@lagkit/numerics';
import { convolve, crossProducts, fourierTransform, realSpectrum, realSynthesis } from '@lagkit/numerics/fft';
import { expectClose } from '../../../test/support/index.js';

const random = randomStreams('fft');
const normals = (n) => new Float64Array(n).map(() => random.normal());

function directTransform(x) {
  const n = x.length / 2;
  const out = new Float64Array(2 * n);
  for (let k = 0; k < n; k++) {
    for (let t = 0; t < n; t++) {
      const angle = (-2 * Math.PI * k * t) / n;
      out[2 * k] += x[2 * t] * Math.cos(angle) - x[2 * t + 1] * Math.sin(angle);
      out[2 * k + 1] += x[2 * t] * Math.sin(angle) + x[2 * t + 1] * Math.cos(angle);
    }
  }
  return out;
}

test.each([1, 2, 3, 4, 7, 8, 12, 32, 33, 64, 97])('a transform of length %i is the direct sum', (n) => {
  const x = normals(2 * n);
  const [z, back] = [new Float64Array(2 * n), new Float64Array(2 * n)];
  const plan = fourierTransform(n);
  plan.forward(x, z);
  plan.inverse(z, back);
  expectClose(z, directTransform(x), { abs: 1e-11 });
  expectClose(back, x, { abs: 1e-13 });
});

test('the fast synthesis undoes the transform at every length', () => {
  for (const n of [...Array.from({ length: 64 }, (_, i) => i + 2), 450, 1000, 1009, 1018, 1024]) {
    const x = normals(n);
    const back = new Float64Array(n);
    realSynthesis(n)(realSpectrum(x).subarray(0, 2 * (n >> 1) + 2), back);
    expect([n, back.every((value, t) => Math.abs(value - x[t]) < 1e-12)]).toEqual([n, true]);
  }
});

test('convolutions and cross-products do not wrap round', () => {
  const [a, b] = [Float64Array.of(1, 2, 3, 4), Float64Array.of(1, 0, -1, 5)];
  expectClose(convolve(a, b), [1, 2, 2, 7, 7, 11, 20], { abs: 1e-13 });
  expectClose(crossProducts(a, b), [18, -2, 3, 4], { abs: 1e-13 });
  expectClose(crossProducts(a, a, 1), [30, 20], { abs: 1e-13 });
});

test('a p-value counts the statistic itself, and ties that rounding has split', () => {
  const replicates = Float64Array.of(-3, -1, 0.1 + 0.2, 2);
  const p = (tail, statistic = 0.3) => replicatePValue(statistic, replicates, tail).pValue;
  expect(['greater', 'less', 'symmetric', 'equal-tailed'].map((tail) => p(tail))).toEqual([0.6, 0.8, 1, 1]);
  expect([p('greater', Infinity), p('equal-tailed', 9)]).toEqual([0.2, 0.4]);
});
