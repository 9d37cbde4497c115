import { test } from '@jest/globals';
import { definePlugin } from '@lagkit/core';
import plugin from '@lagkit/m-out-of-n';
import { randomStreams } from '@lagkit/numerics';
import { conformanceChecks } from '@lagkit/testkit';
import { normalDesign, normalSeries } from '../../../test/studies/designs/m-out-of-n.mjs';
import { partners } from './support.js';

const random = randomStreams('m-out-of-n');
const noise = { columns: { y: normalSeries(random, 60).map((value) => 10 + value) } };
const line = normalDesign(random, 24, [1]);
const replicates = 40;
const onNoise = (request, rest) => ({ data: noise, request: { replicates, ...request }, ...rest });
const regression = (estimator, rest) => ({
  data: line,
  request: {
    estimator,
    replicates,
    resampler: 'm-out-of-n(assumeIndependent=true)',
    interval: 'criterion-region(grid=0)',
  },
  ...rest,
});
const override = {
  'options.assumeIndependent': 'It matters only on dependent data, as pipelines.test.ts shows.',
};
const rule = (m) => onNoise({ resampler: `m-out-of-n(m=${m})` });

const usage = {
  'l1-regression': regression('l1-regression'),
  'lqs-regression': regression('lqs-regression', { alternatives: { subsets: 1000 } }),
  'max-score': regression('max-score'),
  'chernoff-mode': onNoise({}),
  'ordered-binomial': { data: noise },
  'm-out-of-n': onNoise({}, { skip: override }),
  perturbation: onNoise({ estimator: 'chernoff-mode' }, { skip: override }),
  'window-subsampling': { skip: { replicates: 'It takes every window once.' } },
  'select-m-volatility': rule('select-m-volatility'),
  'select-m-bickel-sakov': rule('select-m-bickel-sakov'),
  'select-m-subsampling': {
    ...rule('select-m-subsampling(subsamples=10, resamples=20)'),
    alternatives: { floor: 59 },
  },
  'criterion-region': onNoise({ estimator: 'chernoff-mode' }),
};

// The interval and the test share an id, so each is checked in a plugin that lacks the other.
const { methods } = plugin.declaration;
const isTest = ({ definition }) => definition.role === 'test';
const [tests, others] = [methods.filter(isTest), methods.filter((method) => !isTest(method))].map((some, i) =>
  definePlugin({ ...plugin.declaration, name: `part ${i}`, methods: some }),
);
const ofTest = {
  'criterion-region': {
    ...regression('l1-regression'),
    request: {
      estimator: 'l1-regression(intercept=false)',
      resampler: 'm-out-of-n(assumeIndependent=true)',
      replicates,
    },
  },
};
for (const { name, run } of [
  ...conformanceChecks(others, { plugins: partners, usage }),
  ...conformanceChecks(tests, { plugins: [others], usage: ofTest }),
])
  test(name, run);
