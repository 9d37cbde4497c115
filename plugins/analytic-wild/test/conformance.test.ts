import { test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import intervals from '@lagkit/intervals';
import statistics from '@lagkit/statistics';
import plugin from '@lagkit/analytic-wild';
import { conformanceChecks } from '@lagkit/testkit';

for (const { name, run } of conformanceChecks(plugin, { plugins: [statistics, blocks, intervals] }))
  test(name, run);
