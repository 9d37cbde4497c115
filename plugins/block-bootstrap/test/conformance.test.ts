import { test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import intervals from '@lagkit/intervals';
import statistics from '@lagkit/statistics';
import { conformanceChecks } from '@lagkit/testkit';

for (const { name, run } of conformanceChecks(blocks, { plugins: [statistics, intervals] })) test(name, run);
