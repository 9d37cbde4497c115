import { test } from '@jest/globals';
import fourier from '@lagkit/fourier-bootstrap';
import intervals from '@lagkit/intervals';
import { randomStreams } from '@lagkit/numerics';
import statistics from '@lagkit/statistics';
import { conformanceChecks, simulateArma } from '@lagkit/testkit';

const random = randomStreams('conformance');
const [y, x] = [0, 1].map(() => simulateArma(random, { n: 60, ar: [0.5] }));
const data = { columns: { y, x } };
const slopes = { data, request: { estimator: 'fourier-ols', interval: 'basic' } };
const white = simulateArma(random, { n: 60 });

const usage = {
  afb: {
    request: { interval: 'studentized' },
    skip: { 'options.symmetric': 'The signs do not move a mean.' },
  },
  fwb: slopes,
  'tft-wild': slopes,
  'hidalgo-residual': slopes,
  'fourier-ols': { data },
  'fourier-regression-test': { data: { columns: { white, x } } },
  'afb-mean-test': { data: white },
};

for (const { name, run } of conformanceChecks(fourier, { plugins: [statistics, intervals], usage }))
  test(name, run);
