import { expect, test } from '@jest/globals';
import { randomStreams } from '@lagkit/numerics';
import {
  drawnMoments,
  SMOOTHING_KERNELS,
  SmoothedMoments,
  smootherOf,
} from '@lagkit/numerics/moment-conditions';
import fc from 'fast-check';
import { expectClose, readReference } from '../../../test/support/index.js';

const { cases } = readReference('gel');
const random = randomStreams('moments');
const normals = (n) => new Float64Array(n).map(() => random.normal());
const nowhere = new Float64Array(0);
const constant = (g, smoothing) =>
  new SmoothedMoments({ moments: () => g }, smootherOf(smoothing, g[0].length), nowhere);

test('kernel-qs', () => {
  const { options, expected, tolerance } = cases.find(({ id }) => id === 'kernel-qs');
  const { k, ...kappas } = SMOOTHING_KERNELS.qs;
  expectClose({ k: options.x.map(k), ...kappas }, expected, tolerance);
});

test.each(cases.filter(({ id }) => id.startsWith('smooth-')))('$id', ({ options, expected, tolerance }) => {
  const moments = constant([options.g], options);
  expectClose(moments.smoothedAt(nowhere)[0], expected.smoothed, tolerance);
  expectClose(moments.longRunVariance(nowhere)[0][0], expected.omega, tolerance);
});

test.each([
  ['qs', 2.7],
  ['bartlett', 3],
  ['bartlett', 20.2],
  ['truncated', 25.5],
])('%s at %d is the plain sum, whatever the size of each column', (kernel, bandwidth) => {
  const sizes = [1e-12, 1e9, 0, 1, 3];
  const g = sizes.map((size) => normals(65).map((value) => value * size));
  const { k } = SMOOTHING_KERNELS[kernel];
  constant(g, { kernel, bandwidth })
    .smoothedAt(nowhere)
    .forEach((gs, i) => {
      const plain = g[i].map((_, t) =>
        g[i].reduce((sum, value, u) => sum + (k((t - u) / bandwidth) * value) / bandwidth, 0),
      );
      expectClose(gs, plain, { abs: 1e-12 * sizes[i] });
    });
});

test('discrete constants count the terms of a truncated kernel', () => {
  expectClose(
    smootherOf({ kernel: 'truncated', bandwidth: 2, discrete: true }, 100),
    { c: 5, matchedDraws: 20 },
    { rel: 1e-12 },
  );
});

test('Q does not change when the moments are recombined, or one is repeated', () => {
  const [a, b] = [normals(40), normals(40)];
  const q = (g) => constant(g, { kernel: 'qs', bandwidth: 2 }).score(nowhere).value;
  const mixed = (x, y) => a.map((value, t) => x * value + y * b[t]);
  const entry = fc.integer({ min: -9, max: 9 });
  fc.assert(
    fc.property(entry, entry, entry, entry, (w, x, y, z) => {
      fc.pre(w * z !== x * y);
      expectClose(q([mixed(w * 1e-9, x * 1e-9), mixed(y, z), mixed(1, 1)]), q([a, b]), { rel: 1e-9 });
    }),
    { seed: 1, numRuns: 25 },
  );
  expect(constant([a, a.map((value) => value + 1)], { kernel: 'none' }).score(nowhere).value).toBe(Infinity);
});

test.each([1e-12, 1, 1e12])('the gradient of Q is right by differences, for data times %d', (unit) => {
  const x = normals(50).map((value) => value * unit);
  const moments = ([mu, variance]) => [
    x.map((v) => v - mu),
    x.map((v) => (v - mu) ** 2 - variance),
    x.map((v) => (v - mu) ** 3),
  ];
  const beta = Float64Array.of(0, 1.3 * unit ** 2);
  const { score } = new SmoothedMoments({ moments }, smootherOf({ kernel: 'qs', bandwidth: 2 }, 50), beta);
  const { columns, residual } = score(beta).linearise();
  columns.forEach((column, j) => {
    const step = 1e-5 * unit ** (j + 1);
    const slope =
      (score(beta.with(j, beta[j] + step)).value - score(beta.with(j, beta[j] - step)).value) / (2 * step);
    expectClose(2 * column.reduce((sum, entry, i) => sum + entry * residual[i], 0), slope, { rel: 1e-6 });
  });
});

test.each([1, 3, 4, 5, 9])('the kernel for %d columns of drawn rows is the plain sum', (r) => {
  const columns = Array.from({ length: r }, () => normals(30));
  const rows = new Int32Array(17).map(() => random.index(30));
  const [sums, products] = [new Float64Array(r), new Float64Array(r * r)];
  drawnMoments(columns, rows.length)(rows, sums, products);
  const total = (term) => rows.reduce((sum, t) => sum + term(t), 0);
  expectClose(
    sums,
    columns.map((a) => total((t) => a[t])),
    { abs: 1e-12 },
  );
  expectClose(
    products,
    columns.flatMap((a, i) => columns.map((b, j) => (j > i ? 0 : total((t) => a[t] * b[t])))),
    { abs: 1e-12 },
  );
});
