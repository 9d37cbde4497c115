import { test } from '@jest/globals';
import { createKit } from '@lagkit/core';
import fourier from '@lagkit/fourier-bootstrap';
import intervals from '@lagkit/intervals';
import { centred } from '@lagkit/numerics';
import { hacBandwidth } from '@lagkit/numerics/hac';
import { expectClose, inputPath, readColumns, readReference } from '../../../test/support/index.js';
import { correctionFactor } from '../src/noise/surface.js';
import { wildNoise } from '../src/noise/wild.js';
import { dickeyFuller } from '@lagkit/numerics/systems';
import { parzenBandwidth } from '../src/regression/parzen.js';
import { drawOf, scripted, scriptedPlugin } from './scripted.js';

const { cases } = readReference('fourier-bootstrap');
const caseNamed = (name) => cases.find(({ id }) => id === name);
const signOf = (k) => ((k ** 3 + 2 * k) % 7 < 3 ? 1 : -1);
const kitWith = (Z) => createKit({ plugins: [fourier, intervals, scriptedPlugin(scripted(signOf, Z))] });

test.each(['draw-even', 'draw-odd'])('%s', (id) => {
  const { options, expected, tolerance } = caseNamed(id);
  const n = options.x.length;
  const noise = wildNoise([Float64Array.from(options.x)]);
  expectClose(
    drawOf(
      noise,
      scripted((k) => options.w[k]),
      n,
    )[0],
    expected.draw,
    tolerance,
  );

  // Over all signs, neighbours have the circular autocovariance.
  let product = 0;
  for (let signs = 0; signs < 2 ** n; signs++) {
    const [x] = drawOf(
      noise,
      scripted((k) => (signs >> k) & 1),
      n,
    );
    product += (x[3] * x[2]) / 2 ** n;
  }
  expectClose(product, expected.lag1ProductOverAllSigns, tolerance);
});

test('surface', () => {
  const { options, expected, tolerance } = caseNamed('surface');
  for (const correction of ['raw', 'guarded'])
    expectClose(
      options.nEta.map(([n, eta]) => correctionFactor(n, eta, correction)),
      expected[correction],
      tolerance,
    );
});

const MODELS = {
  'lake-huron-trend': ({ level, year }) => ({ level, time: year.map((value) => value - 1920) }),
  seatbelts: (table) =>
    Object.fromEntries(['drivers', 'kms', 'petrol'].map((name) => [name, table[name].map(Math.log)])),
};

test.each(Object.keys(MODELS))('%s', async (id) => {
  const { input, options, expected, tolerance } = caseNamed(id);
  const columns = MODELS[id](readColumns(inputPath(input)));
  const kit = kitWith(options.Z);
  const request = { replicates: 2, keepReplicates: true };
  const { details, replicates } = await kit.test(
    { columns },
    { ...request, test: 'fourier-regression-test' },
  );

  const [y, ...x] = Object.values(columns);
  const beta = details.tested.map(({ value }) => value);
  const u = Float64Array.from(y, (value, t) =>
    x.reduce((rest, column, j) => rest - beta[j + 1] * column[t], value - beta[0]),
  );
  const [{ omega2, p, eta, R, shiftSd }] = details.augmentation;
  const found = {
    beta,
    se: details.tested.map(({ se }) => se),
    plugInM: parzenBandwidth(u.length)([u, ...x.map((column) => u.map((value, t) => value * column[t]))]),
    r1:
      u.reduce((sum, value, t) => sum + value * (u[t - 1] ?? 0), 0) /
      u.reduce((sum, value) => sum + value ** 2, 0),
    bartlettM: hacBandwidth([u], { kernel: 'bartlett', rule: 'newey-west' }),
    omega2,
    sieveOrder: p,
    eta,
    R,
    surrogateSd: shiftSd,
    drawFirst3BeforeShift: drawOf(wildNoise([centred(u)]), scripted(signOf), u.length)[0].slice(0, 3),
    tStar: replicates.map(([first]) => first),
  };
  expectClose(found, expected, tolerance);

  // The estimator with afb and the studentized interval is the same procedure.
  const composed = await kit.infer({ columns }, { ...request, estimator: 'fourier-ols' });
  const tStar = beta.map((b, j) => (composed.replicates[j][0] - b) / composed.replicates[beta.length + j][0]);
  expectClose(
    { tStar, se: composed.estimates.map(({ se }) => se) },
    { tStar: expected.tStar, se: expected.se },
    tolerance,
  );
});

test('lake-huron-adf', async () => {
  const { input, options, expected, tolerance } = caseNamed('lake-huron-adf');
  const { level } = readColumns(inputPath(input));
  const { estimates, details, pipeline, replicates } = await kitWith(options.Z).test(level, {
    test: 'afb-unit-root',
    replicates: 2,
    keepReplicates: true,
  });
  const [{ shiftSd }] = details.augmentation;

  const adf = dickeyFuller(level.length, 1, { fewest: 0, most: expected.maxLag });
  adf.statistic(Float64Array.from(level));
  const slope =
    adf.levels.reduce((sum, y, t) => sum + y * adf.changes[t], 0) /
    adf.levels.reduce((sum, y) => sum + y * y, 0);
  const [steps] = drawOf(
    wildNoise([adf.changes.map((change, t) => change - slope * adf.levels[t])]),
    scripted(signOf),
    level.length - 1,
  );
  let sum = 0;
  adf.statistic(Float64Array.from([0, ...steps.map((step) => (sum += step + options.Z * shiftSd))]));

  const found = {
    maxLag: pipeline.test.options.maxLag,
    lag: details.lag,
    t: estimates[0].value,
    surrogateSd: shiftSd,
    lagStar: adf.lag,
    tStar: replicates[0][0],
  };
  expectClose(found, expected, tolerance);
});
