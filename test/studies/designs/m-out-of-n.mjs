// The designs of Lee and Yang (2020), with errors that may follow an AR(1).
import { randomStreams } from '@lagkit/numerics';
import { simulateArma } from '@lagkit/testkit';

const times = (n, draw) => Float64Array.from({ length: n }, (_, i) => draw(i));
const normals = (random, n, phi = 0) =>
  simulateArma(random, { n, ar: phi ? [phi] : [] }).map((value) => value * Math.sqrt(1 - phi * phi));

function regression(random, n, beta, regressor, errors) {
  const z = beta.map((_, j) => regressor(j));
  const y = times(n, (i) => beta.reduce((sum, b, j) => sum + b * z[j][i], errors[i]));
  return { columns: { y, ...Object.fromEntries(z.map((column, j) => [`z${j + 1}`, column])) } };
}

export const l1Design = (random, n = 100) =>
  regression(
    random,
    n,
    [1, 0.5, 0.3],
    () => normals(random, n),
    times(n, () => (random.uniform() < 0.5 ? -1 : 1) * Math.sqrt(random.uniform())),
  );

export const lqsDesign = (random, n = 100) =>
  regression(random, n, [0, 2], () => normals(random, n).map((z) => 5 * z), normals(random, n));

export const scoreDesign = (random, n = 1000) =>
  regression(
    random,
    n,
    [Math.cos(0.4), Math.sin(0.4)],
    (j) => normals(random, n).map((z) => [1, 0.5][j] + [0.623, 0.389][j] * z),
    times(n, () => Math.tan(Math.PI * (random.uniform() - 0.5)) / 2),
  );

/** y = z' beta + e, with standard normal regressors and errors that are each an AR(1). */
export const normalDesign = (random, n, beta, phi = 0) =>
  regression(random, n, beta, () => normals(random, n, phi), normals(random, n, phi));

export const normalSeries = normals;

/** One row for each trial. Their order means nothing. */
export function binomialRows(successes, trials) {
  const y = trials.flatMap((N, g) => Array.from({ length: N }, (_, i) => Number(i < successes[g])));
  return { columns: { y, group: trials.flatMap((N, g) => new Array(N).fill(g + 1)) } };
}

export const binomialDesign = (random, trials, p) =>
  binomialRows(
    trials.map((N, g) => times(N, () => Number(random.uniform() < p[g])).reduce((a, b) => a + b)),
    trials,
  );

/** The chance that the region at p1 = p2 = p holds the truth, summed over all data but those below 1e-7. */
export async function exactCoverage(kit, { trials, M, p, target }) {
  const parameters = { joint: ['p1', 'p2'], first: ['p1'], second: ['p2'] }[target];
  const request = {
    estimator: 'ordered-binomial',
    resampler: `m-out-of-n(m=${M[0] + M[1]}, assumeIndependent=true)`,
    test: { id: 'criterion-region', options: { parameters, beta0: parameters.map(() => p) } },
  };
  const [first, second] = trials.map((N) => {
    const chances = [(1 - p) ** N];
    for (let s = 1; s <= N; s++) chances.push((chances[s - 1] * (N - s + 1) * p) / (s * (1 - p)));
    return chances;
  });
  let coverage = 0;
  for (const [s1, a] of first.entries()) {
    for (const [s2, b] of second.entries()) {
      if (a * b < 1e-7) continue;
      if ((await kit.test(binomialRows([s1, s2], trials), request)).details.contains) coverage += a * b;
    }
  }
  return coverage;
}

/** The mean of each number that `observe(data, seed)` gives. Data that are refused are counted apart. */
export async function averages(runs, simulate, observe) {
  const random = randomStreams('m-out-of-n');
  const rows = [];
  for (let run = 0; run < runs; run++) {
    random.seek(run);
    try {
      rows.push([await observe(simulate(random), run)].flat());
    } catch (error) {
      if (!['DEPENDENT_DATA', 'NEAR_UNIT_ROOT'].includes(error.code)) throw error;
    }
  }
  const means = rows[0].map((_, j) => rows.reduce((sum, row) => sum + Number(row[j]), 0) / rows.length);
  return Object.assign(means, { refused: 1 - rows.length / runs });
}

export const within = ({ lower, upper }, truth) => lower <= truth && truth <= upper;
