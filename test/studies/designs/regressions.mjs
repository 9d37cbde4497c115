import { ellipsoidContains } from '@lagkit/analytic-wild';
import { randomStreams } from '@lagkit/numerics';

export const filled = (n, draw) => Float64Array.from({ length: n }, (_, i) => draw(i));
export const uniformColumns = (random, n, p, top) =>
  Array.from({ length: p }, () => filled(n, () => top * random.uniform()));
export const predictor = (x, beta, i) => x.reduce((sum, column, j) => sum + beta[j] * column[i], 0);
export const tableOf = (y, x) => ({
  columns: { y, ...Object.fromEntries(x.map((column, j) => [`x${j + 1}`, column])) },
});

/** Columns uniform on (0, 5), no intercept, and errors of variance 3 unless `error(random, x, i)` draws others. */
export function linearDesign(n, beta, error = (random) => Math.sqrt(3) * random.normal()) {
  return (random) => {
    const x = uniformColumns(random, n, beta.length, 5);
    return {
      beta,
      data: tableOf(
        filled(n, (i) => predictor(x, beta, i) + error(random, x, i)),
        x,
      ),
    };
  };
}

/** By counting unit exponentials. */
export function poisson(random, mean) {
  let count = 0;
  for (let time = -Math.log(random.uniform()); time < mean; time -= Math.log(random.uniform())) count++;
  return count;
}

/** Marsaglia and Tsang (2000). */
function gamma(random, shape) {
  if (shape < 1) return gamma(random, shape + 1) * random.uniform() ** (1 / shape);
  const d = shape - 1 / 3;
  for (;;) {
    const z = random.normal();
    const v = (1 + z / Math.sqrt(9 * d)) ** 3;
    if (v > 0 && Math.log(random.uniform()) < (z * z) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}

/** A count with this mean, and `dispersion` times that variance. */
export const overdispersed = (random, mean, dispersion) =>
  poisson(random, (dispersion - 1) * gamma(random, mean / (dispersion - 1)));

export const regionHolds = ({ details: { ellipsoid }, estimates }, beta) =>
  estimates.every(({ flags }, j) => !flags || beta[j] === 0) &&
  ellipsoidContains(
    ellipsoid,
    beta.filter((_, j) => !estimates[j].flags),
  );

export const firstHolds = ({ estimates: [{ lower, upper }] }, beta) => lower <= beta[0] && beta[0] <= upper;

/** For each request, the share of runs in which its result `holds` the truth. All see the same samples. */
export async function coverages(kit, { name, runs, simulate, holds = regionHolds }, requests) {
  const random = randomStreams(name);
  const hits = requests.map(() => 0);
  for (let seed = 0; seed < runs; seed++) {
    random.seek(seed);
    const { data, beta } = simulate(random);
    for (const [m, request] of requests.entries())
      hits[m] += holds(await kit.infer(data, { ...request, seed }), beta);
  }
  return hits.map((count) => count / runs);
}

/** Three standard errors of the gap between a share in `runs` and a target that rests on `theirs`. */
export const margin = (share, runs, theirs) =>
  3 * Math.sqrt(Math.max(share * (1 - share), 0.002) * (1 / runs + 1 / theirs));

/** The paper's methods make no check of independence, so no sample is turned away here. */
export const unchecked = (id, options = {}) => ({ id, options: { assumeIndependent: true, ...options } });
