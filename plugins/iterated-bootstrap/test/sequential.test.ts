import { expect, test } from '@jest/globals';
import { gaussLegendre } from '@lagkit/numerics';
import fc from 'fast-check';
import { expectClose } from '../../../test/support/index.js';
import { fixedError, solveDesign, waldAverages } from '../src/sequential/design.js';
import { designFor } from '../src/sequential/presets.js';
import { calibratedLevel } from '../src/sequential/sequential-iterated.js';
import { SequentialTest } from '../src/sequential/ssprt.js';
import { lehmer, reference } from './support.js';

const designOf = ({ gamma, a, b }) => ({ levels: gamma, a, b });
const boundariesOf = (levels) => levels.map((g) => (1 + g) / 2);

function decide(sequential, trial) {
  sequential.reset();
  while (sequential.add(trial()));
  return { cell: sequential.outcome, stop: sequential.trials };
}

test.each(['wald-N-table1', 'wald-N-M'])("Wald's averages match %s", (id) => {
  const { options, expected, tolerance } = reference(id);
  const { gamma, a, b } = options;
  const averages = boundariesOf(gamma).map(waldAverages);
  const found = {
    N: averages.map(({ trials }, j) => trials(a[j], b)),
    M: averages.map(({ error }, j) => error(a[j], b)),
    Mf: boundariesOf(gamma).map((xi) => fixedError(xi, 500)),
  };
  expectClose(found, expected, tolerance);
});

test.each(['design-table1', 'design-95'])('problem P matches %s', (id) => {
  const { options, expected, tolerance } = reference(id);
  const { a, b } = solveDesign(options.gamma, options.C);
  const sumN = boundariesOf(options.gamma).reduce((sum, xi, j) => sum + waldAverages(xi).trials(a[j], b), 0);
  expectClose({ a, b, sumN }, expected, tolerance);
});

test('the published design is used where there is one, and others are in order', () => {
  const { options } = reference('ssprt-streams');
  expect(designFor(options.gamma, 500)).toEqual(designOf(options));
  const { a, b } = designFor([0.5, 0.501, 0.9999], 10);
  expect([-b, ...a, 0]).toEqual([-b, ...a, 0].sort((x, y) => x - y));
  expect(a.every((value) => value < 0)).toBe(true);
});

test('the test stops where the reference streams do', () => {
  const { options, expected } = reference('ssprt-streams');
  const sequential = new SequentialTest(designOf(options), options.C);
  for (const { p, seed, cell, stop } of expected) {
    const uniform = lehmer(seed);
    expect(decide(sequential, () => uniform() < p)).toEqual({ cell, stop });
  }
});

test('its exact mean stopping time for a uniform p is that of the reference', () => {
  const { options, expected, tolerance } = reference('mean-stop-uniform-p');
  const sequential = new SequentialTest(designOf(options), options.C);
  // Under a uniform p, a success follows S in T trials with chance (S + 1) / (T + 2).
  let states = new Map([[0, { successes: 0, left: 0, right: 5, chance: 1 }]]);
  let meanStop = 0;
  for (let trials = 0; states.size > 0; trials++) {
    const next = new Map();
    for (const { successes, left, right, chance } of states.values()) {
      meanStop += chance;
      for (const success of [true, false]) {
        const after = Object.assign(sequential, { successes, left, right, trials });
        if (!sequential.add(success)) continue;
        const key = 100 * after.successes + 10 * after.left + after.right;
        const state = next.get(key) ?? {
          successes: after.successes,
          left: after.left,
          right: after.right,
          chance: 0,
        };
        state.chance += (chance * (success ? successes + 1 : trials - successes + 1)) / (trials + 2);
        next.set(key, state);
      }
    }
    states = next;
  }
  expectClose(meanStop, expected.exact, tolerance);
});

test('with bounds that it cannot reach, it is the test of a fixed size', () => {
  const levels = [0.3, 0.6, 0.9];
  const sequential = new SequentialTest({ levels, a: [-99, -99, -99], b: 99 }, 41);
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 41 }), (S) => {
      let t = 0;
      const cell = [0.05, 0.2, 0.35, 0.65, 0.8, 0.95].filter((psi) => S / 41 > psi).length;
      expect(decide(sequential, () => t++ < S)).toEqual({ cell, stop: 41 });
    }),
    { seed: 1 },
  );
});

test("the interpolation is SciPy's, and takes the start of a flat stretch", () => {
  const { options, expected, tolerance } = reference('interpolation');
  for (const { pi, delta } of expected)
    expectClose(calibratedLevel(options.gamma, pi, options.level), delta, tolerance);
  expect(calibratedLevel(options.gamma, [0.85, 0.9, 0.9], 0.9)).toBeCloseTo(0.94, 7);
});

test('the quadrature is exact to degree 2n - 1', () => {
  const { nodes, weights } = gaussLegendre(5);
  expect(nodes.reduce((sum, x, i) => sum + weights[i] * x ** 9, 0)).toBeCloseTo(0.1, 14);
});
