import { expect, test } from '@jest/globals';
import { Inversion, levelSet, minimise } from '@lagkit/numerics/inversion';
import { expectClose } from '../../../test/support/index.js';

/** The sum of squares of `residuals`, whose derivatives with respect to each parameter are `columns`. */
const squares = (residuals, columns) => (point) => {
  const residual = Float64Array.from(residuals(point));
  return {
    value: residual.reduce((sum, z) => sum + z * z, 0),
    linearise: () => ({
      residual,
      columns: columns(point).map((column) => Float64Array.from(column)),
      accuracy: 1e-12,
    }),
  };
};
const close = (actual, expected) => expectClose(actual, expected, { abs: 1e-6 });
const line = { centre: 0, scale: 1, lower: -Infinity, upper: Infinity };

test("minimise follows Rosenbrock's valley", () => {
  const valley = squares(
    ([x, y]) => [10 * (y - x * x), 1 - x],
    ([x]) => [
      [-20 * x, -1],
      [10, 0],
    ],
  );
  close(minimise(valley, [-1.2, 1]), { point: [1, 1], converged: true });
  close(minimise(valley, [-1.2, 1], { held: new Map([[0, 3]]) }), { point: [3, 9], value: 4 });
});

test('minimise stops on an edge, and in a corner', () => {
  const distanceTo = (a, b) =>
    squares(
      ([x, y]) => [x - a, y - b],
      () => [
        [1, 0],
        [0, 1],
      ],
    );
  const domain = { lower: [0, 0], constraints: [{ coefficients: [1, 1], atMost: 1 }] };
  close(minimise(distanceTo(1, 0.8), [0, 0], { domain }), { point: [0.6, 0.4], converged: true });
  close(minimise(distanceTo(3, -1), [0, 1], { domain }), { point: [1, 0], converged: true });
  expect(minimise(distanceTo(0, 0), [0, 0], { domain, held: new Map([[0, 2]]) }).value).toBe(Infinity);
});

test('a set may be an interval, empty, unbounded, in pieces, or cut by an edge', () => {
  close(
    levelSet((x) => x * x - 4, line),
    { lower: -2, upper: 2, flags: undefined },
  );
  expect(levelSet((x) => x * x + 1, line)).toEqual({ pieces: [], flags: ['empty'] });
  close(
    levelSet((x) => Math.min(1, (x - 2) * (5 - x)), line),
    {
      pieces: [
        [-Infinity, 2],
        [5, Infinity],
      ],
      flags: ['disconnected', 'unbounded'],
    },
  );
  close(
    levelSet((x) => x * x - 4, { ...line, lower: -1 }),
    { lower: -1, upper: 2, flags: ['boundary'] },
  );
  close(
    levelSet((x) => (x < -1.3 ? Infinity : x * x - 4), line),
    { lower: -1.3, upper: 2, flags: ['boundary'] },
  );
});

test('a piece or a gap between two points of the scan is found', () => {
  close(levelSet((x) => Math.min(x * x - 1, (x - 19) ** 2 - 0.01), line).pieces, [
    [-1, 1],
    [18.9, 19.1],
  ]);
  close(levelSet((x) => Math.max(x * x - 400, 0.01 - (x - 5.2) ** 2), line).pieces, [
    [-20, 5.1],
    [5.3, 20],
  ]);
});

test('the projections and slices of an ellipse are those of its formula', () => {
  const ellipse = new Inversion(
    squares(
      ([x, y]) => [x - y, y / 3],
      () => [
        [1, 0],
        [-1, 1 / 3],
      ],
    ),
    new Float64Array(2),
  );
  close(ellipse.profile(0).setBelow(4), { lower: -2 * Math.sqrt(10), upper: 2 * Math.sqrt(10) });
  close(ellipse.profile(1).setBelow(4), { lower: -6, upper: 6 });
  close(ellipse.slice(0).setBelow(4), { lower: -2, upper: 2, flags: ['conditional'] });
});

test('a region with two valleys projects to two pieces', () => {
  // The valleys are at (0, 0) and (5, 50).
  const bump = (x) => x * (x - 5);
  const twin = squares(
    ([x, y]) => [bump(x), y - 10 * x],
    ([x]) => [
      [2 * x - 5, -10],
      [0, 1],
    ],
  );
  const { pieces } = new Inversion(twin, new Float64Array(2)).profile(1).setBelow(1);
  expect(pieces).toHaveLength(2);
  expect(pieces[1][0] < 50 && pieces[1][1] > 50).toBe(true);
});
