// Tables 5 and 8 of Davidson and Chehab (2019), and the tests as they are used: with many replicates for each series.
import { randomStreams } from '@lagkit/numerics';
import { coverageStudy } from '@lagkit/testkit';
import { createKit } from 'lagkit';
import { atMost, near, record } from './cells.mjs';
import {
  autoregressive,
  distortion,
  gapped,
  integrated,
  LENGTHS,
  regression,
  shareOf,
  vectorAutoregression,
  warpSpeed,
} from './designs/fourier.mjs';

const kit = createKit({ workers: 1 });

async function unitRootDistortion(family, errorsOf, parameters, deterministic) {
  const test = `afb-unit-root(deterministic=${deterministic}, correction=raw)`;
  const rates = [];
  for (const n of LENGTHS) {
    for (const parameter of parameters) {
      const [{ shares }] = await warpSpeed(
        kit,
        `${family} ${parameter} ${n}`,
        4000,
        integrated(errorsOf(parameter), n),
        test,
      );
      rates.push(shareOf(shares, (share) => share < 0.05));
    }
  }
  return distortion(rates);
}
for (const terms of ['none', 'constant'])
  atMost(
    `unit root, AR, ${terms}: distortion`,
    await unitRootDistortion('AR', autoregressive, [0.3, 0.6, 0.9], terms),
    16,
  );
record(
  'unit root, MA, none: distortion (published 18)',
  await unitRootDistortion('MA', gapped, [1, 2, 4], 'none'),
);

const [wald] = await warpSpeed(kit, 'Wald', 20_000, vectorAutoregression, 'afb-mean-test(correction=raw)');
for (const [size, asymptotic, bootstrap] of [
  [0.1, 0.1256, 0.1024],
  [0.05, 0.0692, 0.0511],
  [0.025, 0.04, 0.0264],
  [0.01, 0.0194, 0.0109],
]) {
  const tolerance = size === 0.1 ? 0.012 : 0.009;
  near(
    `Wald at ${size}: chi-square`,
    shareOf(wald.values, (W) => Math.exp(-W / 2) < size),
    asymptotic,
    tolerance,
  );
  near(
    `Wald at ${size}: afb`,
    shareOf(wald.shares, (share) => share > 1 - size),
    bootstrap,
    tolerance,
  );
}

async function rejections(scheme, runs) {
  const random = randomStreams(scheme, 'ordinary');
  const simulate = regression(autoregressive(0.6), 200);
  const rates = [0, 0, 0];
  for (let seed = 0; seed < runs; seed++) {
    const { estimates } = await kit.test(simulate(random), {
      test: `fourier-regression-test(scheme=${scheme})`,
      replicates: 199,
      seed,
    });
    estimates.forEach(({ pValue }, j) => (rates[j] += (pValue <= 0.05) / runs));
  }
  return rates;
}
(await rejections('afb', 1200)).forEach((rate, j) =>
  near(`199 replicates: b${j}`, rate, [0.056, 0.05, 0.051][j], 0.03),
);
for (const scheme of ['tft-wild', 'hidalgo-residual'])
  record(`199 replicates, ${scheme}: b2`, (await rejections(scheme, 600))[2]);

const trend = await coverageStudy({
  runs: 600,
  simulate: (random) => ({
    data: {
      columns: { y: autoregressive(0.6)(random, 200), t: Array.from({ length: 200 }, (_, t) => t - 99.5) },
    },
    truth: () => 0,
  }),
  analyse: async (data, seed) => ({
    estimates: (await kit.infer(data, { estimator: 'fourier-ols', replicates: 199, seed })).estimates.slice(
      1,
    ),
  }),
});
record('coverage of the slope of a trend', trend.coverage);
