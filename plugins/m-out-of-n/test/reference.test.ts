import { expect, test } from '@jest/globals';
import { binomialRows, exactCoverage } from '../../../test/studies/designs/m-out-of-n.mjs';
import {
  expectClose,
  inputPath,
  readColumns,
  readReference,
  testWithInput,
} from '../../../test/support/index.js';
import { extrapolateSize, parabolaMinimum } from '../src/sizes/by-subsampling.js';
import { kit, lehmerKit, piecesOf, valuesOf } from './support.js';

const byId = (file) => Object.fromEntries(readReference(file).cases.map((each) => [each.id, each]));
const cases = byId('m-out-of-n');

function onTestStream({ input, options: { m, B, level, seed } }, estimator, names) {
  const columns = Object.entries(readColumns(inputPath(input))).filter(
    ([name]) => !names || names.includes(name),
  );
  return lehmerKit(m, B).infer(
    { columns: Object.fromEntries(columns) },
    {
      estimator,
      resampler: `m-out-of-n(m=${m}, assumeIndependent=true)`,
      interval: 'criterion-region(grid=0)',
      replicates: B,
      level,
      seed,
    },
  );
}

test.each(['ordered-binomial-a', 'ordered-binomial-b'])('%s', async (id) => {
  const { options, expected, tolerance } = cases[id];
  const data = binomialRows(options.successes, options.trials);
  const request = { estimator: 'ordered-binomial', resampler: 'm-out-of-n(m=150, assumeIndependent=true)' };
  const result = await kit.infer(data, request);
  const found = { estimate: valuesOf(result) };
  for (const [j, name] of ['first', 'second', 'joint'].entries()) {
    const parameters = [['p1'], ['p2'], ['p1', 'p2']][j];
    const options = { parameters, beta0: parameters.map(() => 0.2) };
    const { estimates, details } = await kit.test(data, {
      ...request,
      test: { id: 'criterion-region', options },
    });
    const row = result.estimates[j];
    found[name] = {
      critical: details.critical,
      pivotAt02: estimates[0].value,
      interval: row && piecesOf(row)[0],
    };
    expect(result.details.criticalValues[j].critical).toBe(details.critical);
    expect(details.contains).toBe(estimates[0].pValue > 0.05);
  }
  expectClose(found, expected, tolerance);
  expect(result.pipeline.replicates).toBeUndefined();
});

// The three larger designs are in the study of the paper.
test.each(cases['ordered-binomial-exact-coverage'].expected.filter(({ target }) => target !== 'joint'))(
  'the exact coverage of the $target probability',
  async (design) => expectClose(await exactCoverage(kit, design), design.coverage, { abs: 0.0005 }),
);

test('l1-stackloss', async () => {
  const { expected, tolerance } = cases['l1-stackloss'];
  const result = await onTestStream(cases['l1-stackloss'], 'l1-regression(response=stack_loss)');
  const { sumOfAbsoluteResiduals: sumAbs, criticalValues } = result.details;
  const [interval] = piecesOf(result.estimates[1]);
  expectClose(
    { coef: valuesOf(result), sumAbs, critical: criticalValues[1].critical, interval },
    expected,
    tolerance,
  );
});

testWithInput(cases['chernoff-mode'].input, 'chernoff-mode', async () => {
  const { expected, tolerance } = cases['chernoff-mode'];
  const { estimates, details } = await onTestStream(cases['chernoff-mode'], 'chernoff-mode(eta=1)', ['w']);
  const [{ value: estimate, pieces: region }] = estimates;
  expectClose({ estimate, region, ...details, ...details.criticalValues[0] }, expected, tolerance);
});

testWithInput(cases['max-score'].input, 'max-score', async () => {
  const { expected, tolerance } = cases['max-score'];
  const { estimates, details } = await onTestStream(cases['max-score'], 'max-score(intercept=false)', [
    'y',
    'z1',
    'z2',
  ]);
  // The reference cuts the circle open at its smallest breakpoint, and so splits the arc that crosses it.
  const [first, second, third, last] = expected.region;
  const turn = 2 * Math.PI;
  const region = [third.map((x) => x - turn), [last[0] - turn, first[1]], second];
  const [{ value: angle, pieces }] = estimates;
  expectClose(
    { angle, region: pieces, ...details, ...details.criticalValues[0] },
    { ...expected, region },
    tolerance,
  );
});

testWithInput(cases.lqs.input, 'lqs', async () => {
  const { input, expected, tolerance } = cases.lqs;
  const estimator = 'lqs-regression(regressors=[z1, z2], intercept=false)';
  const result = await kit.fit({ columns: readColumns(inputPath(input)) }, { estimator });
  expectClose({ ...result.details, coef: valuesOf(result) }, expected, tolerance);
});

test('the last two steps of select-m-subsampling', () => {
  const { expected, tolerance } = cases['extrapolate-m'];
  for (const { nt, mt, n, floor, ...chosen } of expected)
    expectClose(extrapolateSize(nt, mt, n, floor), chosen, tolerance);
  const { options, expected: least } = cases['quadratic-minimum'];
  expectClose(parabolaMinimum(options.m, options.ce), least.m, tolerance);
  expect(parabolaMinimum([2, 4, 6], [0.1, 0.3, 0.2])).toBe(1);
});

test('subsampling-mean', async () => {
  const { data, options, expected, tolerance } = byId('time-series-tests')['subsampling-mean'];
  const y = readColumns(inputPath(data))[options.y];
  const limits = async (variant) => {
    const request = {
      resampler: `window-subsampling(m=${options.b})`,
      interval: `m-out-of-n-basic(${variant})`,
    };
    return piecesOf((await kit.infer(y, request)).estimates[0])[0];
  };
  const found = {
    equalTailed: await limits(''),
    symmetric: await limits('symmetric=true'),
    equalTailedFinitePopulation: await limits('finitePopulation=true'),
  };
  expectClose(found, expected, tolerance);
});
