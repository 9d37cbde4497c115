import { test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import intervals from '@lagkit/intervals';
import plugin from '@lagkit/regression';
import statistics from '@lagkit/statistics';
import { conformanceChecks } from '@lagkit/testkit';
import { relatedColumns } from './support.js';

const data = relatedColumns(60);
const fitting = (estimator, alternatives = {}) => ({
  verb: 'fit',
  data,
  request: { estimator },
  alternatives: { response: 'w', regressors: 'z', instruments: ['z', 'x@1'], lag: 5, ...alternatives },
});

const usage = {
  ols: {
    ...fitting('ols(regressors=x)', { restrictions: 'x = 1' }),
    skip: {
      'options.future': 'It matters only to a forecast, and has a test of its own.',
      'options.target': 'It matters only to a resampler, and has a test of its own.',
    },
  },
  tsls: fitting('tsls(regressors=x, instruments=[z,z@1])'),
  'linear-gmm': fitting('linear-gmm(regressors=x, instruments=[z,z@1])'),
  'iid-residual': { request: { estimator: 'ols', interval: 'percentile' } },
};

for (const { name, run } of conformanceChecks(plugin, { plugins: [statistics, blocks, intervals], usage }))
  test(name, run);
