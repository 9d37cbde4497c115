// A linear IV model with four moments: the fit, and the bootstrap p-value of its true parameters.
import { randomStreams } from '@lagkit/numerics';
import { createKit } from 'lagkit';
import { IV_ROLES, simulateIv } from '../studies/designs/moments.mjs';
import { atLeast, near, peer, record, timed } from './harness.mjs';

const data = simulateIv(randomStreams('bench'), 1000);
const kit = createKit();
const [beta0, bandwidth, replicates] = [[1, 2], 5, 9999];

for (const variant of ['matched', 'paper']) {
  const request = {
    estimator: `gel(${IV_ROLES}, bandwidth=${bandwidth})`,
    resampler: `fmb(variant=${variant})`,
    test: `fmb-test(beta0=[${beta0}])`,
  };
  const ours = await timed(() => kit.test(data, { ...request, replicates, seed: 1 }), {
    warmUps: 20,
    runs: 15,
  });
  const [numpy] = [1, 2]
    .map((threads) =>
      peer('fmb.py', {
        ...data.columns,
        beta0,
        bandwidth,
        replicates,
        threads,
        matched: variant === 'matched',
      }),
    )
    .sort((a, b) => a.seconds - b.seconds);

  const [{ value, pValue }] = ours.result.estimates;
  const [, slope] = (await kit.fit(data, { estimator: request.estimator })).estimates;
  near(`${variant}: slope less NumPy's`, slope.value - numpy.beta[1], 0, 1e-6);
  near(`${variant}: Q over NumPy's`, value / numpy.statistic, 1, 1e-8);
  near(`${variant}: p-value less NumPy's`, pValue - numpy.pValue, 0, 0.025);
  record(`${variant}: lagkit, seconds`, ours.seconds);
  record(`${variant}: NumPy, seconds`, numpy.seconds);
  atLeast(`${variant}: times as fast as NumPy`, numpy.seconds / ours.seconds, 5);
}
await kit.close();
