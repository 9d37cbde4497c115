import { test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import plugin from '@lagkit/conditional-bootstrap';
import intervals from '@lagkit/intervals';
import statistics from '@lagkit/statistics';
import { conformanceChecks } from '@lagkit/testkit';
import { examplePath, readColumns } from '../../../test/support/index.js';

const data = { columns: readColumns(examplePath('quakes-sample')) };
const skip = { 'options.assumeIndependent': 'These rows are independent.' };
const alternatives = { theta2: 4.6, y: 4.6 };
// A number for theta2 is in the units of the data, and would not follow a change of them.
const usageOf = (interval) => ({ data, request: { interval }, alternatives, skip });

const usage = {
  'column-means': { data, request: { resampler: 'iid', interval: 'percentile' } },
  'conditional-importance': usageOf('conditional-pivotal(theta2=estimate, importance=false)'),
  'conditional-pivotal': usageOf('conditional-pivotal(theta2=estimate)'),
  'conditional-cdf': usageOf('conditional-cdf'),
  'conditional-normal': usageOf('conditional-normal(theta2=estimate)'),
  'conditional-saddlepoint': usageOf('conditional-saddlepoint(theta2=estimate)'),
  'test conditional-pivotal': {
    data,
    request: { test: 'conditional-pivotal(theta2=4.62, nullValue=33)' },
    alternatives,
    skip,
  },
};

for (const { name, run } of conformanceChecks(plugin, { plugins: [statistics, blocks, intervals], usage }))
  test(name, run);
