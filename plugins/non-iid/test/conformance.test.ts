import { test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import intervals from '@lagkit/intervals';
import plugin from '@lagkit/non-iid';
import { conformanceChecks } from '@lagkit/testkit';
import { example } from './support.js';

const [cities, assays, rails] = ['cities', 'two-assays', 'rails'].map(example);
const on = (data, request = {}, rest = {}) => ({ data, request: { replicates: 49, ...request }, ...rest });
const survey = on(cities, {}, { alternatives: { N: 196 } });
const line = on(assays, { estimator: 'deming' });

const usage = {
  'surrogate-logistic': { data: example('surrogate'), verb: 'fit' },
  'two-phase-ratio': survey,
  'two-phase-regression': survey,
  'two-phase-rows': on(cities, { estimator: 'two-phase-regression' }),
  deming: line,
  'deming-residual': line,
  'deming-linearised': line,
  'deming-wild': line,
  'student-interval': { data: cities, request: { estimator: 'two-phase-regression' } },
  'one-way-components': on(rails),
  'exceedance-normal': on(rails, { estimator: 'exceedance-normal(threshold=80)' }),
  'exceedance-bootstrap': on(rails, { estimator: 'exceedance-bootstrap(threshold=80, B=20)' }),
  'one-way-pivotal': on(rails, { estimator: 'one-way-components' }),
  'random-effects-wild': on(rails, { estimator: 'one-way-components' }),
};

for (const { name, run } of conformanceChecks(plugin, { plugins: [blocks, intervals], usage }))
  test(name, run);
