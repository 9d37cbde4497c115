import { test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import intervals from '@lagkit/intervals';
import sieve from '@lagkit/sieve';
import statistics from '@lagkit/statistics';
import { conformanceChecks } from '@lagkit/testkit';
import wild from '@lagkit/wild-bootstrap';

const usage = {
  'linear-trend': {
    request: { resampler: 'circular-block', interval: 'percentile' },
    skip: { 'options.per': 'It needs dates, and has a test of its own.' },
  },
  linearised: {
    alternatives: { resampler: 'iid', interval: 'percentile' },
    skip: {
      'options.guard': 'It acts only on slow swings, and has a test of its own.',
      'options.blocks': 'It is for functions, and has a test of its own.',
    },
  },
};

for (const { name, run } of conformanceChecks(statistics, {
  plugins: [intervals, blocks, wild, sieve],
  usage,
}))
  test(name, run);
