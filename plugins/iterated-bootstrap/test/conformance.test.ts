import { test } from '@jest/globals';
import plugin from '@lagkit/iterated-bootstrap';
import { conformanceChecks } from '@lagkit/testkit';
import { normals, plugins } from './support.js';

const data = normals(30).map((z) => 10 + z);
const override = {
  'options.assumeIndependent': 'It acts only on dependent data, and has a test of its own.',
};
const independent = (request) => ({
  data,
  request: { replicates: 59, level: 0.8, ...request },
  skip: override,
});

const usage = {
  'iterated-percentile': {
    request: { resampler: 'sieve', interval: 'iterated-percentile(inner=20)', replicates: 59 },
    skip: override,
  },
  'sequential-iterated': independent({ resampler: 'iid' }),
  'inverse-test': independent(),
  'tilted-iid': independent({ interval: 'inverse-test' }),
  'tilted-residual': independent({ estimator: 'linear-trend', interval: 'inverse-test' }),
  prepivot: independent({ resampler: 'iid' }),
};

for (const { name, run } of conformanceChecks(plugin, { plugins: plugins.slice(0, -1), usage }))
  test(name, run);
