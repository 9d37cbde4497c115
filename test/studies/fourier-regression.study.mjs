// Tables 1 and 3 of Davidson and Chehab (2019): the size of 5% tests of an intercept and of slopes.
import { createKit } from 'lagkit';
import { atMost, near, record } from './cells.mjs';
import {
  autoregressive,
  distortion,
  fractional,
  gapped,
  LENGTHS,
  regression,
  shareOf,
  unevenness,
  warpSpeed,
} from './designs/fourier.mjs';

const kit = createKit({ workers: 1 });
const test = 'fourier-regression-test(pretest=true, correction=raw)';

async function cell(name, runs, errors, n) {
  const [intercept, ...slopes] = (await warpSpeed(kit, name, runs, regression(errors, n), test)).map(
    ({ values, shares }) => ({
      bootstrap: shareOf(shares, (share) => Math.abs(share - 0.5) > 0.475),
      asymptotic: shareOf(values, (t) => Math.abs(t) > 1.96),
      shares,
    }),
  );
  return { intercept, slopes };
}

async function table(family, runs, errorsOf, parameters) {
  const cells = [];
  for (const n of LENGTHS) {
    for (const parameter of parameters) {
      const name = `${family} ${parameter}, n = ${n}`;
      cells.push({ name, ...(await cell(name, runs, errorsOf(parameter), n)) });
    }
  }
  const of = (part, kind) => distortion(cells.flatMap((each) => each[part]).map((rates) => rates[kind]));
  record(`${family}, slopes: distortion of the asymptotic test`, of('slopes', 'asymptotic'));
  return { cells, of };
}

const ar = await table('AR', 12_000, autoregressive, [0.3, 0.6, 0.9]);
const PROTOTYPE = {
  bootstrap: [0.06, 0.055, 0.111, 0.057, 0.057, 0.07, 0.053, 0.054, 0.052],
  asymptotic: [0.129, 0.207, 0.492, 0.075, 0.115, 0.296, 0.062, 0.08, 0.184],
};
for (const [kind, rates] of Object.entries(PROTOTYPE)) {
  ar.cells.forEach(({ name, intercept }, k) => {
    const p = rates[k];
    near(`${name}: intercept, ${kind}`, intercept[kind], p, 3.5 * Math.sqrt((4 * p * (1 - p)) / 12_000));
  });
}
atMost('AR, slopes: distortion', ar.of('slopes', 'bootstrap'), 10);
near('AR, intercept: distortion', ar.of('intercept', 'bootstrap'), 25, 10);
near('AR, intercept: distortion of the asymptotic test', ar.of('intercept', 'asymptotic'), 262.5, 27.5);
record(
  'AR, intercept: greatest unevenness of the p-values',
  Math.max(...ar.cells.map(({ intercept }) => unevenness(intercept.shares))),
);

const ma = await table('MA', 5000, gapped, [1, 2, 4]);
atMost('MA, slopes: distortion', ma.of('slopes', 'bootstrap'), 16);
near('MA, intercept: distortion', ma.of('intercept', 'bootstrap'), 60, 15);
near('MA, intercept: distortion of the asymptotic test', ma.of('intercept', 'asymptotic'), 126, 15);

const long = await cell('long memory', 2000, fractional(0.3), 200);
record('d = 0.3, n = 200: intercept', long.intercept.bootstrap);
record('d = 0.3, n = 200: slope on the AR(1)', long.slopes[1].bootstrap);
