import { test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import intervals from '@lagkit/intervals';
import statistics from '@lagkit/statistics';
import { conformanceChecks } from '@lagkit/testkit';
import wild from '@lagkit/wild-bootstrap';

for (const { name, run } of conformanceChecks(statistics, { plugins: [intervals, blocks, wild] }))
  test(name, run);
