import { test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import intervals from '@lagkit/intervals';
import statistics from '@lagkit/statistics';
import { conformanceChecks } from '@lagkit/testkit';
import wild from '@lagkit/wild-bootstrap';

const untied = { 'options.ties': 'A mean of continuous values has no ties; the reference cases have.' };
const usage = {
  bc: { skip: untied },
  bca: { skip: untied, request: { resampler: 'circular-block' } },
  jackknife: { request: { estimator: 'sharpe-ratio' } },
};

for (const { name, run } of conformanceChecks(intervals, { plugins: [statistics, blocks, wild], usage }))
  test(name, run);
