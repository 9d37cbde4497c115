import { expect, test } from '@jest/globals';
import { createKit } from '@lagkit/core';
import { mean, randomStreams, variance } from '@lagkit/numerics';
import regimes from '@lagkit/regimes';
import { examplePath, expectClose, faultOf, lagkitJson, readColumns } from '../../../test/support';
import { prepared } from '../../../test/support/prepare';

const kit = createKit({ plugins: [regimes] });
const macro = readColumns(examplePath('us-macro'));
const [gdp, consumption] = [macro.ggdp.slice(1), macro.gcons.slice(1)];
const column = ({ estimates }, key) => estimates.map((row) => row[key]);

test('a switching regression does not depend on units', async () => {
  const estimator = 'markov-regression(ar=1, switching=[intercept, x], switchingVariance=true, starts=4)';
  const fit = (y, x) => kit.fit({ columns: { y, x } }, { estimator });
  const plain = await fit(gdp, consumption);
  expect(column(plain, 'name').join(' ')).toBe(
    'p00 p11 intercept[0] intercept[1] x[0] x[1] y@1 sigma2[0] sigma2[1]',
  );
  const factors = [1, 1, 1e-12, 1e-12, 1e-15, 1e-15, 1, 1e-24, 1e-24];
  const tiny = await fit(
    gdp.map((y) => y * 1e-12),
    consumption.map((x) => x * 1e3),
  );
  for (const key of ['value', 'se'])
    expectClose(
      column(tiny, key),
      column(plain, key).map((x, j) => x * factors[j]),
      { rel: 1e-4 },
    );

  const [p00, p11, a0, a1, b0, b1, lag, ...variances] = column(plain, 'value');
  const high = column(
    await fit(
      gdp.map((y) => y + 1e9),
      consumption.map((x) => x + 5),
    ),
    'value',
  );
  const moved = (a, b) => a + 1e9 * (1 - high[6]) - 5 * b;
  expectClose(high, [p00, p11, moved(a0, b0), moved(a1, b1), b0, b1, lag, ...variances], { abs: 1e-4 });
});

const DYNAMIC = ['hamilton-ar(ar=2, switchingVariance=true, starts=3)', 'markov-regression(ar=2, starts=3)'];

test.each(DYNAMIC)(
  '%s rebuilds the data from its shocks, which are standard normal on its own draws',
  async (estimator) => {
    const { series, fit } = await prepared([regimes], gdp, { estimator });
    const model = fit.shockModel();
    const sample = { columns: [series.columns[0].slice()] };
    model.rebuild([model.shocks[0].toReversed()], sample);
    model.rebuild(model.shocks, sample);
    expectClose(sample.columns[0], gdp, { abs: 1e-7 });
    fit.simulate(randomStreams(1), sample);
    expect(model.refit(sample)).toBe(true);
    expectClose([mean(model.shocks[0]), variance(model.shocks[0])], [0, 1], { abs: 0.1 });
  },
);

test.each(DYNAMIC)('the forecasts of %s have the moments of its paths', async (estimator) => {
  const { series, fit } = await prepared([regimes], gdp, { estimator });
  const forecaster = fit.forecaster({ horizon: 3, differences: 1 });
  const [centre, sd, shocks, future] = [0, 1, 2, 3].map(() => new Float64Array(3));
  forecaster.forecast(series, centre, sd);
  const random = randomStreams(2);
  const errors = Float64Array.from({ length: 3000 }, () => {
    forecaster.drawShocks(random, shocks);
    forecaster.simulate(series, shocks, future);
    return future.reduce((sum, value, k) => sum + value - centre[k], 0) / sd[2];
  });
  const squares = errors.map((error) => error * error);
  expectClose(mean(errors), 0, { abs: 4 / Math.sqrt(3000) });
  expectClose(mean(squares), 1, { abs: 4 * Math.sqrt(variance(squares) / 3000) });
});

test('orderBy numbers the regimes', async () => {
  const levels = async (orderBy) =>
    column(
      await kit.fit(gdp, { estimator: `hamilton-ar(ar=0, switchingVariance=true, orderBy=${orderBy})` }),
      'value',
    ).slice(2, 4);
  expectClose(
    [await levels('variance'), await levels('coefficient')],
    [
      [0.81684, 0.74725],
      [0.74725, 0.81684],
    ],
    { abs: 1e-5 },
  );
});

test('a regime made of one outlier is doubted', async () => {
  const { warnings } = await kit.fit(gdp.with(100, 40), { estimator: 'markov-regression' });
  expect(warnings.map(({ code }) => code)).toEqual(
    expect.arrayContaining(['FEW_OBSERVATIONS', 'ESTIMATE_AT_BOUNDARY']),
  );
});

test.each([
  ['markov-regression(switching=[])', { y: gdp }, 'BAD_ROLES'],
  ['markov-regression(switching=[z])', { y: gdp }, 'BAD_ROLES'],
  ['markov-regression', { y: gdp, x: consumption, z: consumption.map((x) => 1 - x) }, 'COLLINEAR_COLUMNS'],
  ['hamilton-ar(ar=6, regimes=3)', { y: gdp }, 'MODEL_TOO_LARGE'],
  ['hamilton-ar(regimes=4)', { y: gdp.slice(0, 40) }, 'TOO_SHORT'],
  ['markov-regression(starts=3)', { y: gdp.map((y) => Number(y > 0.7)) }, 'NO_CONVERGENCE'],
])('%s is refused on data that do not suit it (%#)', async (estimator, columns, code) =>
  expect((await faultOf(kit.fit({ columns }, { estimator }))).code).toBe(code),
);

test('the command forecasts, by simulation', () => {
  const flags =
    '--column unemp --transform diff --estimator hamilton-ar --horizon 2 --replicates 500 --seed 1';
  const { estimates, pipeline } = lagkitJson(['forecast', examplePath('us-macro'), ...flags.split(' ')]);
  expect(pipeline.interval.id).toBe('forecast-simulated');
  expect(estimates.map(({ lower, value, upper }) => 8 < lower && lower < value && value < upper)).toEqual([
    true,
    true,
  ]);
});
