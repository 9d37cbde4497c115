import { test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import { createKit, definePlugin, Estimator } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import { mean, variance } from '@lagkit/numerics';
import statistics from '@lagkit/statistics';
import { conformanceChecks } from '@lagkit/testkit';
import { A, expectClose } from '../../../test/support';

const normalMean = Estimator.define({
  id: 'normal-mean',
  summary: 'The mean of independent normal values.',
  source: 'A test',
  offers: ['simulate'],
  prepare({ series }) {
    const [centre, sd] = [mean(series.columns[0]), Math.sqrt(variance(series.columns[0]))];
    return {
      outputs: [{ name: 'mean' }],
      estimate: ({ columns }, out) => void (out[0] = mean(columns[0])),
      simulate: (random, { columns: [y] }) => y.forEach((_, t) => (y[t] = centre + sd * random.normal())),
    };
  },
});
const plugins = [statistics, intervals, definePlugin({ name: 'model', methods: [normalMean] })];

const skip = {
  'options.convention': 'It applies only without blockLength, where the reference values test it.',
};
const usage = {
  ...Object.fromEntries(
    ['moving-block', 'circular-block', 'non-overlapping-block', 'stationary', 'tapered-block'].map((id) => [
      id,
      { skip },
    ]),
  ),
  parametric: { request: { estimator: 'normal-mean', interval: 'percentile' } },
};

for (const { name, run } of conformanceChecks(blocks, { plugins, usage })) test(name, run);

test('parametric replicates have the law of the fitted model', async () => {
  const request = { ...usage.parametric.request, resampler: 'parametric', replicates: 9999, seed: 1 };
  const { lower, upper } = (await createKit({ plugins: [...plugins, blocks] }).infer(A, request))
    .estimates[0];
  expectClose(upper - lower, 2 * 1.96 * Math.sqrt(variance(A) / 12), { rel: 0.04 });
});
