import { expect, test } from '@jest/globals';
import { createKit, createSample } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { mean, randomStreams } from '@lagkit/numerics';
import statistics from '@lagkit/statistics';
import wild from '@lagkit/wild-bootstrap';
import { expectClose } from '../../../test/support';
import { prepared } from '../../../test/support/prepare';

const plugins = [statistics, intervals, wild];
const signs = Array.from({ length: 50000 }, (_, t) => (t % 2 ? 1 : -1));

test.each([
  ['rademacher', [0, 1, 0, 1]],
  ['mammen', [0, 1, 1, 2]],
  ['normal', [0, 1, 0, 3]],
])('%s multipliers have the moments %j', async (law, moments) => {
  const { series, resampler } = await prepared(plugins, signs, { resampler: `wild(multipliers=${law})` });
  const sample = createSample(resampler, series);
  resampler.draw(randomStreams(1), sample);
  const multipliers = sample.columns[0].map((value, t) => value * signs[t]);
  const found = moments.map((_, k) => mean(multipliers.map((value) => value ** (k + 1))));
  expectClose(found, moments, { abs: 0.05, rel: 0.04 });
});

test('wild warns of dependent data', async () => {
  const request = { resampler: 'wild', interval: 'percentile', seed: 1 };
  const { warnings } = await createKit({ plugins }).infer(signs.slice(0, 50), request);
  expect(warnings.map(({ code }) => code)).toContain('DEPENDENT_DATA');
});
