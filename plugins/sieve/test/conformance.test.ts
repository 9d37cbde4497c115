import { test } from '@jest/globals';
import arima from '@lagkit/arima';
import intervals from '@lagkit/intervals';
import sieve from '@lagkit/sieve';
import statistics from '@lagkit/statistics';
import subsetAr from '@lagkit/subset-ar';
import { conformanceChecks } from '@lagkit/testkit';

const forecast = { verb: 'forecast', request: { horizon: 3 } } as const;
const orders = { estimator: 'subset-burg', order: 4, minOrder: 4, maxOrder: 0 };
const usage = {
  'ar-sieve-fit': { ...forecast, alternatives: orders },
  'box-jenkins-known-model': {
    ...forecast,
    alternatives: { autocovariances: [2, 0.3] },
    skip: { scale: 'The autocovariances are given in the units of the data.' },
  },
  sieve: { alternatives: orders },
  'box-jenkins': forecast,
  'forecast-simulated': { verb: 'forecast', request: { horizon: 3, estimator: 'arima-css(order=[1,0,0])' } },
  'sieve-hybrid': forecast,
  'sieve-bootstrap-t': forecast,
};

for (const { name, run } of conformanceChecks(sieve, {
  plugins: [statistics, intervals, subsetAr, arima],
  usage,
}))
  test(name, run);
