import { test } from '@jest/globals';
import intervals from '@lagkit/intervals';
import regression from '@lagkit/regression';
import { conformanceChecks } from '@lagkit/testkit';
import plugin from '@lagkit/var';
import wild from '@lagkit/wild-bootstrap';

const drawn = { request: { replicates: 39, level: 0.8 } };
const usage = {
  var: drawn,
  vecm: drawn,
  fmols: drawn,
  dols: drawn,
  'impulse-response': drawn,
  'bootstrap-after-bootstrap': { request: { ...drawn.request, estimator: 'impulse-response(horizon=2)' } },
  'variance-decomposition': { verb: 'fit' },
  'granger-causality': { request: { resampler: 'wild', replicates: 19 } },
};

for (const { name, run } of conformanceChecks(plugin, { plugins: [intervals, regression, wild], usage }))
  test(name, run);
