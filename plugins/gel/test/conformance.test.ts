import { test } from '@jest/globals';
import gel from '@lagkit/gel';
import { randomStreams } from '@lagkit/numerics';
import { conformanceChecks, simulateArma } from '@lagkit/testkit';

const random = randomStreams('gel');
const series = (ar) => simulateArma(random, { n: 60, ar }).map((value) => 10 + value);
const lagged = 'regressors=x@1, instruments=x@1..2';
const data = { columns: { x: series([0.6]) } };
const fitting = (estimator) => ({ verb: 'fit', data, request: { estimator } });
const onTheMean = { request: { estimator: 'gel' } };
const trial = (stream) => ({ data: simulateArma(stream, { n: 60 }), truth: () => 0 });
const interval = { ...onTheMean, trial };

const usage = {
  gel: { verb: 'fit', data },
  'm-estimator': { verb: 'fit', data },
  'mean-model': fitting('gel(model=mean-model)'),
  'linear-regression': fitting('gel(regressors=x@1)'),
  'linear-iv': fitting(`gel(${lagged})`),
  acd: { ...fitting('gel(model=acd)'), alternatives: { omega: 3 } },
  'gel-lr': interval,
  'gel-score': interval,
  'gel-wald': interval,
  'gel-overidentification': { data, request: { estimator: `gel(${lagged})` } },
};

for (const { name, run } of conformanceChecks(gel, { usage })) test(name, run);
