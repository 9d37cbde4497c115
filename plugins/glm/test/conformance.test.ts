import { test } from '@jest/globals';
import plugin from '@lagkit/glm';
import { conformanceChecks } from '@lagkit/testkit';
import { example } from '../../../test/support/regressions.js';

const usage = { glm: { verb: 'fit', data: example('warp-breaks') } };
for (const { name, run } of conformanceChecks(plugin, { usage })) test(name, run);
