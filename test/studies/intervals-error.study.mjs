// One exponential sample of 30, bootstrapped again and again: are the simulation errors true, and is auto enough?
import { mean, median, randomStreams, variance } from '@lagkit/numerics';
import { createKit } from 'lagkit';
import { atLeast, near, record } from './cells.mjs';

const RUNS = 600;
const ENDS = ['lower', 'upper'];
const kit = createKit({ workers: 1 });
const random = randomStreams('simulation error');
const y = new Float64Array(30).map(() => -Math.log(random.uniform()));

async function repeated(request) {
  const results = [];
  for (let seed = 0; seed < RUNS; seed++)
    results.push(await kit.infer(y, { resampler: 'iid', seed, ...request }));
  return results;
}

for (const interval of ['percentile', 'bca', 'normal', 'studentized']) {
  const rows = (await repeated({ interval, replicates: 1999 })).map(({ estimates }) => estimates[0]);
  for (const end of ENDS) {
    const reported = mean(Float64Array.from(rows, ({ mcError }) => mcError[end]));
    const actual = Math.sqrt(variance(Float64Array.from(rows, (row) => row[end])));
    near(`${interval}, ${end}: reported error over the true`, reported / actual, 1.1, 0.25);
  }
}

const interval = 'studentized';
const [ideal] = (await kit.infer(y, { resampler: 'iid', interval, replicates: 999_999, seed: 'ideal' }))
  .estimates;
const automatic = await repeated({ interval, replicates: 'auto' });
for (const end of ENDS) {
  const met = automatic.filter(
    ({ estimates: [row] }) => Math.abs(row[end] - ideal[end]) <= 0.1 * Math.abs(ideal[end] - ideal.value),
  );
  atLeast(`auto, ${end}: share within 10%`, met.length / RUNS, 0.93);
}
record(
  'auto: median replicates',
  median(Float64Array.from(automatic, ({ pipeline }) => pipeline.replicates)),
);
