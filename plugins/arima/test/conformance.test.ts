import { test } from '@jest/globals';
import arima from '@lagkit/arima';
import intervals from '@lagkit/intervals';
import regression from '@lagkit/regression';
import { conformanceChecks } from '@lagkit/testkit';

const alternatives = { order: [0, 1, 1], period: 4, future: [1] };
const usage = {
  'arima-ml': { request: { replicates: 39 }, alternatives },
  'arima-css': { verb: 'fit', alternatives },
  'order-selection': { verb: 'fit', alternatives: { ...alternatives, chosen: [0, 0, 0, 0], maxOrder: 0 } },
} as const;

for (const { name, run } of conformanceChecks(arima, { plugins: [intervals, regression], usage }))
  test(name, run);
