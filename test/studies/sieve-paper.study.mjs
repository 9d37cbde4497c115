// Tables 1 to 3 of Zagdański (2005), with tolerances of about three standard errors of a difference.
import { randomStreams } from '@lagkit/numerics';
import { createKit } from 'lagkit';
import { readReference } from '../support/data.mjs';
import { near } from './cells.mjs';
import { LAWS, MODELS, scoreForecasts, simulator } from './designs/sieve.mjs';

const kit = createKit({ workers: 1 });

// Noise, level, step; then the published coverage and length of the hybrid, and of the bootstrap-t.
const CELLS = [
  ['normal', 0.8, 1, 77.9, 2.489, 79.2, 2.546],
  ['normal', 0.8, 5, 78.4, 2.671, 80.1, 2.741],
  ['t3', 0.95, 1, 92.6, 3.672, 94.1, 3.937],
  ['mixture', 0.8, 1, 79.7, 2.099, 81.2, 2.134],
  ...readReference('sieve')
    .cases.filter(({ method }) => method === 'monte-carlo')
    .flatMap(({ options: { noise, level, horizons }, expected: e }) =>
      horizons.map((h, i) => [
        noise,
        level,
        h,
        e.hybridCoverage[i],
        e.hybridLength[i],
        e.studentizedCoverage[i],
        e.studentizedLength[i],
      ]),
    ),
];

const interval = ['sieve-hybrid', 'sieve-bootstrap-t'];
const scored = new Map();
for (const [noise, level, h, ...published] of CELLS) {
  const key = `${noise}, level ${level}`;
  const design = { model: MODELS.M3, law: LAWS[noise], n: 100, horizon: 5, runs: 1000, seed: noise };
  if (!scored.has(key)) scored.set(key, await scoreForecasts(kit, design, { interval, level }));
  interval.forEach((id, k) => {
    const { coverage, length } = scored.get(key)[k][h - 1];
    const name = `${id}, ${key}, h = ${h}`;
    near(`${name}: coverage`, 100 * coverage, published[2 * k], level === 0.95 ? 3.5 : 5.5);
    near(
      `${name}: length`,
      length,
      published[2 * k + 1],
      published[2 * k + 1] * (noise === 'normal' ? 0.03 : 0.06),
    );
  });
}

// The paper's figures for M1 are those of a known mean, and for M3 those of an estimated one.
const ORDERS = [
  ['M1', false, { 25: 0.88, 50: 1.52, 100: 2.35 }],
  ['M2', false, { 25: 1.56, 50: 2.05, 100: 2.77 }],
  ['M2', true, { 25: 1.56, 50: 2.05, 100: 2.77 }],
  ['M3', true, { 100: 2.26, 500: 5.4 }],
];
const RUNS = 2000;
for (const [model, demean, published] of ORDERS) {
  for (const [n, order] of Object.entries(published)) {
    const draw = simulator({ model: MODELS[model], law: LAWS.normal, n: Number(n) });
    const random = randomStreams(`${model} ${n}`, 'orders');
    let total = 0;
    for (let run = 0; run < RUNS; run++)
      total += (await kit.fit(draw(random), { estimator: `ar-sieve-fit(demean=${demean})` })).details.order;
    near(`mean order, ${model}, n = ${n}, demean ${demean}`, total / RUNS, order, n === '500' ? 0.5 : 0.3);
  }
}
