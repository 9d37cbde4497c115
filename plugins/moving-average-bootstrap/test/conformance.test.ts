import { test } from '@jest/globals';
import gel from '@lagkit/gel';
import movingAverage from '@lagkit/moving-average-bootstrap';
import statistics from '@lagkit/statistics';
import { conformanceChecks } from '@lagkit/testkit';

const usage = {};

for (const { name, run } of conformanceChecks(movingAverage, { plugins: [statistics, gel], usage })) test(name, run);
