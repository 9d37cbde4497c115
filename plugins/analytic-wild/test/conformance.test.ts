import { test } from '@jest/globals';
import plugin from '@lagkit/analytic-wild';
import { definePlugin } from '@lagkit/core';
import glm from '@lagkit/glm';
import intervals from '@lagkit/intervals';
import regression from '@lagkit/regression';
import { conformanceChecks } from '@lagkit/testkit';
import { example } from '../../../test/support/regressions.js';

const { savings, growth, under15 } = example('savings').columns;
const data = { columns: { savings, growth, under15 } };
const skip = {
  shift: 'An intercept does not move with the data, nor stay where it is.',
  'options.assumeIndependent': 'It lifts a refusal, and these data are independent.',
};
const request = { estimator: 'ols(regressors=growth, cov=hc1)' };
const REQUESTS = {
  'profile-lr': { estimator: 'glm(regressors=growth)' },
  'double-wild': { ...request, interval: 'double-wild(inner=20)', replicates: 5 },
};

// Some ids serve two roles, and a usage goes by id, so each role is checked as a plugin of its own.
for (const role of ['interval', 'resampler', 'test']) {
  const { methods } = plugin.declaration;
  const [own, others] = [true, false].map((same) =>
    methods.filter(({ definition }) => (definition.role === role) === same),
  );
  const usage = own.map(({ definition: { id } }) => [
    id,
    {
      data,
      request: { ...request, ...(role === 'resampler' && { interval: 'percentile' }), ...REQUESTS[id] },
      skip,
    },
  ]);
  const rest = definePlugin({ name: 'the rest', url: plugin.url, methods: others });
  const checks = conformanceChecks(definePlugin({ ...plugin.declaration, methods: own }), {
    plugins: [rest, regression, glm, intervals],
    usage: Object.fromEntries(usage),
  });
  for (const { name, run } of checks) test(name, run);
}
