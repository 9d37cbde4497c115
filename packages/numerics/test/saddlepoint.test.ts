import { expectClose, readReference } from '../../../test/support/index.js';
import { normalCdf } from '../src/normal/index.js';
import {
  cgfOfCopies,
  cgfOfMixture,
  cgfOfScaled,
  cgfOfSum,
  invertPivot,
  latticeTails,
  pivotPValue,
  saddlepointLogDensity,
  saddlepointTails,
  skovgaardTails,
  solveSaddlepoint,
} from '../src/saddlepoint/index.js';

const [gammaCase, binomialCase, skovgaardCase] = readReference('saddlepoint-tails').cases;
const LINE = [-Infinity, Infinity];

const gamma = (shape) => ({
  domain: [-Infinity, 1],
  support: [0, Infinity],
  eval: (s) => ({ K: -shape * Math.log1p(-s), K1: shape / (1 - s), K2: shape / (1 - s) ** 2 }),
});
const normal = { domain: LINE, support: LINE, eval: (s) => ({ K: (s * s) / 2, K1: s, K2: 1 }) };
const atom = (x) => ({ domain: LINE, support: [x, x], eval: (s) => ({ K: s * x, K1: x, K2: 0 }) });
const poisson = (mean) => ({
  domain: LINE,
  support: [0, Infinity],
  maxStep: 1,
  eval: (s) => ({ K: mean * Math.expm1(s), K1: mean * Math.exp(s), K2: mean * Math.exp(s) }),
});
const binomial = cgfOfCopies(
  cgfOfMixture([
    { logWeight: Math.log(7), cgf: atom(0) },
    { logWeight: Math.log(3), cgf: atom(1) },
  ]),
  20,
);

describe('tails', () => {
  test.each([1, 1e-6, 1e6])('match 80-digit values for Gamma(3) times %d', (unit) => {
    const { options, expected, tolerance } = gammaCase;
    const cgf = cgfOfScaled(cgfOfSum([gamma(1), gamma(2)]), unit);
    const of = (field, form?) => options.x.map((x) => saddlepointTails(cgf, x * unit, form)[field]);
    const close = { rel: tolerance.relative };
    expectClose(of('lower'), expected.lrLower, close);
    expectClose(of('upper'), expected.lrUpper, close);
    expectClose(of('lower', 'r-star'), expected.rStarLower, close);
    const roots = of('s').map((s) => s * unit);
    expectClose(roots, expected.saddlepoint, { ...close, abs: tolerance.absoluteForSaddlepoint });
  });

  test.each(['lugannani-rice', 'r-star'])(
    '%s is exact for a normal law, and rises through the mean',
    (form) => {
      const cgf = cgfOfScaled(normal, -2, 5);
      for (const z of [-9, -0.05, -1e-7, 0, 1e-12, 2e-5, 3])
        expectClose(saddlepointTails(cgf, 5 + 2 * z, form).lower, normalCdf(z), { rel: 1e-10 });
      const offsets = [1e-8, 1e-6, 1.73e-5, 1.74e-5, 1e-3, 0.1732, 0.1733];
      const lower = [...offsets.map((x) => -x).reverse(), 0, ...offsets].map(
        (x) => saddlepointTails(gamma(3), 3 + x, form).lower,
      );
      expect(lower).toEqual(lower.toSorted((a, b) => a - b));
    },
  );

  test('are accurate beside the mean of a sum of a million terms', () => {
    const expected = normalCdf(1e-3) + 2e-3 / (6 * Math.sqrt(2 * Math.PI));
    expectClose(saddlepointTails(gamma(1e6), 1e6 + 1).lower, expected, { abs: 1e-8 });
  });

  test('turn to r* where Lugannani-Rice leaves [0, 1]', () => {
    const { lower, upper, form } = saddlepointTails(gamma(0.01), 0.01);
    expect(form).toBe('r-star');
    expect(lower + upper).toBeCloseTo(1, 12);
  });

  test('of a count', () => {
    const { options, expected, tolerance } = binomialCase;
    const upper = options.k.map((k) => latticeTails(binomial, k).upper);
    expectClose(upper, expected.lrLattice, { rel: tolerance.relative });
  });

  test('given a sum', () => {
    const { options, expected, tolerance } = skovgaardCase;
    const joint = {
      support: [0, options.y],
      eval([s, t]) {
        const [a, b] = [gamma(3).eval(s + t), gamma(5).eval(t)];
        return { K: a.K + b.K, gradient: [a.K1, a.K1 + b.K1], hessian: [a.K2, a.K2, a.K2, a.K2 + b.K2] };
      },
    };
    const lower = (x) => skovgaardTails(joint, x, [options.y]).lower;
    expectClose(options.x.map(lower), expected.skovgaard, { rel: tolerance.relative });
    expectClose(lower(3.75), (lower(3.749) + lower(3.751)) / 2, { abs: 1e-7 });
  });
});

describe('the solver', () => {
  test('says why there is no saddlepoint', () => {
    const statuses = [-1, 0, 20, 21, NaN].map((x) => solveSaddlepoint(binomial, x).status);
    expect(statuses).toEqual(['below-support', 'on-boundary', 'on-boundary', 'above-support', 'no-root']);
    expect(solveSaddlepoint({ ...normal, domain: [-1, 1] }, 2).status).toBe('no-root');
  });

  test('reaches distant roots, from any start, and without being told the domain', () => {
    for (const [mean, x] of [
      [1e-30, 5],
      [5, 1e-30],
      [1e9, 1e9 + 7],
    ])
      expectClose(solveSaddlepoint(poisson(mean), x, 3).s, Math.log(x / mean), { rel: 1e-6 });
    expectClose(solveSaddlepoint({ ...gamma(3), domain: LINE }, 3000, 7).s, 0.999, { rel: 1e-12 });
  });

  test('gives the exact density of a normal law', () => {
    const density = saddlepointLogDensity(solveSaddlepoint(normal, 40), 40);
    expect(density).toBeCloseTo(-800 - Math.log(2 * Math.PI) / 2, 9);
  });
});

describe('inverting a pivot', () => {
  const areas = { below: 0.025, above: 0.025 };
  const values = ({ lower, upper }) => [lower.value, upper.value];

  test('gives the exact limits of a mean, a scale and a proportion', () => {
    const mean = (mu) => ({ lower: normalCdf((3 - mu) / 2), upper: normalCdf((mu - 3) / 2) });
    const normalLimits = invertPivot({ tails: mean, start: 3, range: LINE, unit: 2 }, areas);
    expectClose(values(normalLimits), [3 - 3.919927969, 3 + 3.919927969], { abs: 1e-8 });
    expect(pivotPValue(mean(normalLimits.lower.value), 'equal-tailed')).toBeCloseTo(0.05, 9);
    expect(pivotPValue(mean(normalLimits.lower.value), 'greater')).toBeCloseTo(0.025, 9);

    const scale = (theta) => ({ lower: -Math.expm1(-1e-9 / theta), upper: Math.exp(-1e-9 / theta) });
    const scaleLimits = invertPivot({ tails: scale, start: 1e-9, range: [0, Infinity] }, areas);
    expectClose(values(scaleLimits), [-1e-9 / Math.log(0.025), -1e-9 / Math.log(0.975)], { rel: 1e-9 });

    const noSuccessInTen = (p) => ({ lower: (1 - p) ** 10, upper: 1 });
    expectClose(
      invertPivot({ tails: noSuccessInTen, start: 0.05, range: [0, 1] }, areas),
      { lower: { value: 0, status: 'unbounded' }, upper: { value: 1 - 0.025 ** 0.1, status: 'found' } },
      { abs: 1e-10 },
    );
  });

  test('does not take a jump for a limit, and leaves a side of area 0 open', () => {
    const jump = (theta) => (theta < 2 ? { lower: 0.5, upper: 0.5 } : { lower: 0, upper: 1 });
    expect(invertPivot({ tails: jump, start: 1, range: LINE }, { below: 0, above: 0.05 })).toEqual({
      lower: { value: -Infinity, status: 'unbounded' },
      upper: { value: NaN, status: 'failed' },
    });
  });
});
