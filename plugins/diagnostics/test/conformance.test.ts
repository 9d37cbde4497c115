import { test } from '@jest/globals';
import plugin from '@lagkit/diagnostics';
import regression from '@lagkit/regression';
import { conformanceChecks } from '@lagkit/testkit';
import wildBootstrap from '@lagkit/wild-bootstrap';
import { relatedColumns } from '../../regression/test/support.js';

const { y, x } = relatedColumns(50).columns;
const alternatives = {
  wald: { parameters: 'intercept', restrictions: 'x = 1', g: (b) => b.x - 1 },
  reset: { powers: [2] },
  chow: { breakAfter: 12 },
  'sup-lm': { parameters: 'x' },
  'nyblom-hansen': { parameters: 'x' },
};
const usage = Object.fromEntries(
  plugin.declaration.methods.map(({ definition: { id } }) => [
    id,
    { data: { columns: { y, x } }, request: { estimator: 'ols(cov=hc0)' }, alternatives: alternatives[id] },
  ]),
);

for (const { name, run } of conformanceChecks(plugin, { plugins: [regression, wildBootstrap], usage }))
  test(name, run);
