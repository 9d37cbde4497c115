import { expect, test } from '@jest/globals';
import { InputError } from '@lagkit/core';
import { randomStreams } from '@lagkit/numerics';
import { normalCdf } from '@lagkit/numerics/normal';
import { monteCarloSummary, warpSpeedStudy } from '@lagkit/testkit';
import { expectClose } from '../../../test/support/index.js';

/** A normal statistic with this mean, whose replicate is standard normal. */
const zStudy = (shift, runs) => ({
  runs,
  simulate: (random) => [shift + random.normal(), random.normal()],
  test: async ([value, replicate]) => ({
    estimates: [{ name: 'z', value }],
    diagnostics: { distributions: [{ name: 'z', of: 'null', values: [replicate] }] },
  }),
});

test.each([
  ['greater', 0, 0.05],
  ['greater', 2, normalCdf(2 - 1.644854)],
  ['less', -2, normalCdf(2 - 1.644854)],
  ['symmetric', -2, normalCdf(2 - 1.959964)],
  ['equal-tailed', 2, normalCdf(2 - 1.959964)],
])('the tail %s at mean %d has the power of a z test', async (tail, shift, power) => {
  const { rejection, se } = await warpSpeedStudy({ ...zStudy(shift, 4000), tail });
  expectClose(rejection, power, { abs: 3.5 * se });
  // Under the null, the pooled critical value doubles the binomial variance.
  if (shift === 0) expectClose(se, Math.sqrt((2 * 0.05 * 0.95) / 4000), { rel: 0.15 });
});

test('refused series are counted, and a fault in the request is thrown', async () => {
  const study = zStudy(0, 100);
  const refusing = (code) => async (data, settings) => {
    if (settings.seed.endsWith('7')) throw new InputError({ code, message: '', hint: '' });
    return study.test(data);
  };
  expect(await warpSpeedStudy({ ...study, test: refusing('EXACT_FIT') })).toMatchObject({
    runs: 90,
    failed: 10,
  });
  await expect(warpSpeedStudy({ ...study, test: refusing('BAD_OPTION') })).rejects.toMatchObject({
    code: 'BAD_OPTION',
  });
});

test('a summary of normal estimates has the moments and errors of theory', () => {
  const x = new Float64Array(10_000);
  randomStreams('summary').fillNormal(x);
  const { bias, rmse, quantiles } = monteCarloSummary(x, -1, [0.5]);
  const [median] = quantiles;
  expectClose([bias.value, rmse.value, median.value], [1, Math.SQRT2, 0], { abs: 0.04 });
  expectClose([bias.se, rmse.se], [0.01, Math.sqrt(0.75) / 100], { rel: 0.05 });
  expectClose(median.se, Math.sqrt(Math.PI / 2) / 100, { rel: 0.35 });
});
