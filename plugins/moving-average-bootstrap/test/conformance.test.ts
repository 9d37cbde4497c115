import { test } from '@jest/globals';
import gel from '@lagkit/gel';
import movingAverage from '@lagkit/moving-average-bootstrap';
import statistics from '@lagkit/statistics';
import { conformanceChecks } from '@lagkit/testkit';

const regression = 'gel(regressors=x1@1)';
const usage = {
  'fmb-region': {
    request: { estimator: regression, interval: 'fmb-region(grid=5)' },
    skip: { shift: 'An intercept does not move with the data, nor stay where it is.' },
  },
  'fmb-test': { request: { estimator: regression, test: 'fmb-test(parameters=x1@1, beta0=0.5)' } },
};

for (const { name, run } of conformanceChecks(movingAverage, { plugins: [statistics, gel], usage }))
  test(name, run);
