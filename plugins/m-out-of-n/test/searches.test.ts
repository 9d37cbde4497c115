import { expect, test } from '@jest/globals';
import { randomStreams } from '@lagkit/numerics';
import { solveInPlace } from '@lagkit/numerics/linalg';
import fc from 'fast-check';
import { expectClose } from '../../../test/support/index.js';
import { distinctDrawer } from '../src/resamplers/subsampling.js';
import { Design } from '../src/search/design.js';
import { HalfSpaces } from '../src/search/half-spaces.js';
import { LeastAbsolute } from '../src/search/least-absolute.js';
import { NarrowestBand } from '../src/search/narrowest-band.js';
import { Slabs } from '../src/search/slabs.js';

// Small whole numbers give repeated rows, collinear points and tied optima: all that can stall a search.
const whole = (min, max) => fc.integer({ min, max });
const rowsOf = (k, maxLength) =>
  fc.array(
    fc.record({
      z: fc.array(whole(-2, 2), { minLength: k - 1, maxLength: k - 1 }).map((z) => [1, ...z]),
      y: whole(-3, 3),
      w: whole(1, 3),
    }),
    { minLength: k + 3, maxLength },
  );
const check = (rows, numRuns, property) => fc.assert(fc.property(rows, property), { seed: 1, numRuns });
const random = randomStreams('searches');

function designOf(rows) {
  const design = new Design(rows.length, rows[0].z.length);
  design.z.set(rows.flatMap(({ z }) => z));
  design.y.set(rows.map(({ y }) => y));
  design.weights.set(rows.map(({ w }) => w));
  return Object.assign(design, { count: rows.length, size: sum(rows, ({ w }) => w) });
}

const sum = (items, of) => items.reduce((total, item) => total + of(item), 0);
const residual = ({ z, y }, beta) => z.reduce((rest, value, j) => rest - value * beta[j], y);
const choose = (items, k) =>
  k === 0
    ? [[]]
    : items.flatMap((item, i) => choose(items.slice(i + 1), k - 1).map((rest) => [item, ...rest]));

/** Every point at which as many of these planes meet as there are unknowns. */
const vertices = (planes) =>
  choose(planes, planes[0].z.length).flatMap((some) => {
    const point = Float64Array.from(some, ({ y }) => y);
    return solveInPlace(Float64Array.from(some.flatMap(({ z }) => z)), some.length, point) ? [point] : [];
  });
const depth = (rows, beta, eta) =>
  sum(rows, (row) => (Math.abs(residual(row, beta)) <= eta + 1e-9 ? row.w : 0));

test.each([1, 2, 3])('the L1 fit of %i terms is the best exact fit through that many rows', (k) =>
  check(rowsOf(k, 10), 100, (rows) => {
    const loss = (beta) => sum(rows, (row) => row.w * Math.abs(residual(row, beta)));
    const losses = vertices(rows).map(loss);
    const solver = new LeastAbsolute(designOf(rows));
    const least = solver.solve();
    expect(solver.fullRank).toBe(losses.length > 0);
    expectClose(loss(solver.coefficients), least, { abs: 1e-9 });
    if (solver.fullRank) expectClose(least, Math.min(...losses), { abs: 1e-9 });
  }),
);

test('the least sum of L1 is the same with a redundant column, and with counts laid out as rows', () =>
  check(rowsOf(2, 12), 50, (rows) => {
    const least = (each) => new LeastAbsolute(designOf(each)).solve();
    const redundant = rows.map((row) => ({ ...row, z: [...row.z, 0.1 * row.z[1] + 0.3] }));
    const repeated = rows.flatMap((row) => new Array(row.w).fill({ ...row, w: 1 }));
    expectClose([least(redundant), least(repeated)], [least(rows), least(rows)], { abs: 1e-9 });
  }));

test.each([1, 2, 3])('the narrowest band of %i terms is the lowest vertex that holds enough', (k) =>
  check(rowsOf(k, 7), k < 3 ? 60 : 15, (rows) => {
    const design = designOf(rows);
    const h = (design.size >> 1) + 1;
    const faces = rows.flatMap(({ z, y }) => [1, -1].map((sign) => ({ z: [...z, sign], y })));
    const widths = vertices(faces)
      .filter((point) => depth(rows, point, point[k]) >= h)
      .map((point) => point[k]);
    const band = new NarrowestBand(design, 1e-9, 1e6, random);
    band.solve(h);
    expectClose(band.eta, Math.min(...widths), { abs: 1e-9 });
    if (widths.length > 0) expect(band.held).toBe(new Slabs(design, 1e-9, 1e6, random).deepest(band.eta));
  }),
);

test.each([2, 3])('the shadow of %i-term slabs is where the profile is deep enough', (k) =>
  check(rowsOf(k, 7), 15, (rows) => {
    const [eta, design] = [0.7, designOf(rows)];
    const corners = vertices(rows.flatMap(({ z, y }) => [eta, -eta].map((side) => ({ z, y: y + side }))));
    fc.pre(corners.length > 0);
    const slabs = new Slabs(design, 1e-9, 1e6, random);
    const deepest = Math.max(...corners.map((beta) => depth(rows, beta, eta)));
    expect(slabs.deepest(eta)).toBe(deepest);

    const floor = Math.max(1, deepest - 1);
    const shadow = slabs.shadow(eta, new Float64Array(k).with(k - 1, 1), floor);
    const part = new Design(rows.length, k - 1);
    const profile = new Slabs(part, 1e-9, 1e6, random);
    for (let slope = -4.013; slope < 4; slope += 0.31) {
      part.setPartial(design, [k - 1], new Float64Array(k).fill(slope));
      expect(shadow.some(([from, to]) => from <= slope && slope <= to)).toBe(profile.deepest(eta) >= floor);
    }
  }),
);

test('a sweep finds the best score on the circle, under signed weights too', () =>
  check(rowsOf(3, 12), 60, (given) => {
    const rows = given.map(({ z, y, w }) => ({ z: z.slice(1), y: y < 0 ? -1 : 1, w: w - 1.5 }));
    const search = new HalfSpaces(designOf(rows), [1, 1], random);
    const scores = Array.from({ length: 72 }, (_, i) => 0.01 + (i * Math.PI) / 36).map((angle) =>
      search.scoreAt(Float64Array.of(Math.cos(angle), Math.sin(angle))),
    );
    expect(search.search([], new Float64Array(2), 1)).toBe(Math.max(...scores));
    expect(search.scoreAt(search.best)).toBe(Math.max(...scores));
  }));

test('on the sphere, the climb matches the best of exact sweeps over fine slices', () => {
  const rows = Array.from({ length: 30 }, () => {
    const z = [1, random.normal(), random.normal()];
    return { z, y: Math.sign(z[1] - z[2] + random.normal()), w: 1 };
  });
  const search = new HalfSpaces(designOf(rows), [1, 1, 1], random);
  const slices = Array.from({ length: 199 }, (_, i) =>
    search.search([0], Float64Array.of(i / 100 - 0.99, 0, 0), 1),
  );
  expect(search.search([], new Float64Array(3), 40)).toBe(Math.max(...slices));
});

test('a draw without replacement is distinct, and does not depend on the one before', () => {
  const [used, into, fresh] = [distinctDrawer(9), new Int32Array(7), new Int32Array(7)];
  for (let b = 0; b < 50; b++) {
    random.seek(b);
    used(random, into);
    random.seek(b);
    distinctDrawer(9)(random, fresh);
    expect([new Set(into).size, into]).toEqual([7, fresh]);
  }
});
