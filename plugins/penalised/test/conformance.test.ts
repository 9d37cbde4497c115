import { test } from '@jest/globals';
import plugin from '@lagkit/penalised';
import { conformanceChecks } from '@lagkit/testkit';
import { example } from '../../../test/support/regressions.js';

const fitting = { verb: 'fit', data: example('savings') };
for (const { name, run } of conformanceChecks(plugin, { usage: { ridge: fitting, lasso: fitting } }))
  test(name, run);
