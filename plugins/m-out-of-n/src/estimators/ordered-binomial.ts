import {
  Estimator,
  InputError,
  option,
  requireAtMostOne,
  roleOptions,
  rolesOf,
  slotAt,
  type Objective,
  type OptionValues,
  type Sample,
  type Series,
} from '@lagkit/core';
import { gather, median } from '@lagkit/numerics';
import { logGamma } from '@lagkit/numerics/special';
import { ANY_TIMES, completeRows, isBinary, needsSubsamples, thresholdOption } from './shared.js';

/** Resamples less likely than this are left out of the exact law. */
const NEGLIGIBLE = 1e-14;
const MOST_OUTCOMES = 5_000_000;

const binomialOptions = {
  response: roleOptions.response,
  group: option.text(
    'The column of two values, of which the lower marks group 1. By default the other column.',
  ),
  split: option.time('In place of a group column: group 2 is the rows from this time on.'),
  threshold: thresholdOption('By default the response must be 0 or 1.'),
  exact: option.boolean('Goes through every possible resample, and draws none.').default(true),
};
type Options = OptionValues<typeof binomialOptions>;

/** s log p + (N - s) log(1 - p), with 0 log 0 = 0. */
const logLikelihood = (s: number, N: number, p: number): number =>
  (s > 0 ? s * Math.log(p) : 0) + (N > s ? (N - s) * Math.log1p(-p) : 0);

/** The counts that a binomial variable is at all likely to take, each with its probability. */
function binomialLaw(N: number, p: number): [count: number, probability: number][] {
  const logWays = (s: number): number => logGamma(N + 1) - logGamma(s + 1) - logGamma(N - s + 1);
  return Array.from({ length: N + 1 }, (_, s): [number, number] => [
    s,
    Math.exp(logWays(s) + logLikelihood(s, N, p)),
  ]).filter(([, probability]) => probability > NEGLIGIBLE);
}

const badRoles = (message: string, hint: string) => new InputError({ code: 'BAD_ROLES', message, hint });

/** The complete rows, and the cell of each: 2 * group + success, with groups from 0. */
function cellsOf(series: Series, { response, group, split, threshold }: Options) {
  requireAtMostOne('ordered-binomial', { group, split });
  const named = group === undefined ? undefined : [group];
  const roles = rolesOf(series, { response, regressors: split === undefined ? named : [] });
  if (roles.regressors.length !== (split === undefined ? 1 : 0) || roles.firstRow > 0) {
    throw badRoles(
      'ordered-binomial needs one column of outcomes, and either one of groups or a time that splits the rows.',
      'Set its options response, and group or split.',
    );
  }
  const outcomes = series.columns[roles.response.column];
  const from = split === undefined ? NaN : slotAt(series.time, split) - 1e-9;
  const labels = Number.isNaN(from)
    ? series.columns[roles.regressors[0].column]
    : series.slots.map((slot) => (slot >= from ? 2 : 1));
  const cases = completeRows(series, (row) => Number.isNaN(outcomes[row] + labels[row]));
  const groups = [...new Set(gather(labels, cases))].sort((a, b) => a - b);
  if (groups.length !== 2) {
    throw badRoles(
      `ordered-binomial needs two groups, but the rows fall into ${groups.length}.`,
      'Name a group column with two values, or a split inside the series.',
    );
  }
  const y = gather(outcomes, cases);
  if (threshold === undefined && !isBinary(y)) {
    throw badRoles(
      `The response of ordered-binomial, "${roles.response.name}", has values other than 0 and 1.`,
      'Give one row for each trial, or set the option threshold.',
    );
  }
  const least = threshold === 'median' ? median(y) : (threshold ?? 1);
  const cells = new Uint8Array(series.length);
  for (const row of cases)
    cells[row] = (labels[row] === groups[1] ? 2 : 0) + (outcomes[row] >= least ? 1 : 0);
  return { cases, cells, column: roles.response.column };
}

const refusesBoundary = needsSubsamples('its parameters may lie on the boundary p1 = p2');

export const orderedBinomial = Estimator.define({
  id: 'ordered-binomial',
  summary: 'The chances of success in two groups, where the first is known to be no greater than the second.',
  source: 'Ayer, Brunk, Ewing, Reid and Silverman (1955); Lee and Yang (2020)',
  example: 'ordered-binomial(threshold=10, split=41)',
  options: binomialOptions,
  accepts: { ...ANY_TIMES, constant: true, columns: [1, Infinity], minLength: 4 },
  equivariance: 'none',
  traits: ['non-smooth'],
  needs: ({ exact }) => (exact ? { replicates: false } : {}),
  offers: ({ exact }) => [
    'cases',
    'criterion',
    'residuals',
    'strata',
    ...(exact ? (['outcomes'] as const) : []),
  ],
  refuses: (combination, { split }) =>
    split !== undefined && combination.resampler?.id === 'window-subsampling'
      ? 'most windows would lie on one side of the split'
      : refusesBoundary(combination),
  prepare({ series, options }) {
    const { cases, cells, column } = cellsOf(series, options);
    const counts = new Float64Array(4);
    /** The share of successes in each group, and in both. An empty group takes that of both. */
    const f = new Float64Array(3);
    let size = 0;
    const trials = (g: number): number => counts[2 * g] + counts[2 * g + 1];

    function load({ rows = cases, weights }: Sample): void {
      size = rows.length;
      counts.fill(0);
      for (let i = 0; i < size; i++) counts[cells[rows[i]]] += weights ? weights[i] : 1;
      f[2] = (counts[1] + counts[3]) / (trials(0) + trials(1));
      for (let g = 0; g < 2; g++) f[g] = trials(g) > 0 ? counts[2 * g + 1] / trials(g) : f[2];
    }
    const at = (p1: number, p2: number): number =>
      p1 >= 0 && p1 <= p2 && p2 <= 1
        ? (logLikelihood(counts[1], trials(0), p1) + logLikelihood(counts[3], trials(1), p2)) / size
        : -Infinity;

    load(series);
    const shares = f.slice();
    const observed = { successes: [counts[1], counts[3]], trials: [trials(0), trials(1)] };
    const objective: Objective = {
      lambda: 1,
      regular: false,
      unit: 1,
      load,
      maximum: () => at(Math.min(f[0], f[2]), Math.max(f[1], f[2])),
      profile(held, p) {
        if (held.length === 2) return at(p[0], p[1]);
        return held[0] === 0 ? at(p[0], Math.max(p[0], f[1])) : at(Math.min(p[1], f[0]), p[1]);
      },
      axis: (g) => ({ lower: 0, upper: 1, scale: 0.5 / Math.sqrt(observed.trials[g]) }),
    };

    /** A resample is one row of each cell, weighted by its count. A cell that the data lack gets no weight. */
    function outcomes(sizes: readonly number[], visit: (sample: Sample, probability: number) => void): void {
      const rows = Int32Array.from(
        [0, 1, 2, 3],
        (cell) => cases.find((row) => cells[row] === cell) ?? cases[0],
      );
      const sample = { columns: series.columns, rows, weights: new Float64Array(4) };
      const [first, second] = sizes.map((M, g) => binomialLaw(M, shares[g]));
      if (first.length * second.length > MOST_OUTCOMES) {
        throw new InputError({
          code: 'SEARCH_TOO_LARGE',
          message: `There are over ${MOST_OUTCOMES} likely resamples to go through.`,
          hint: 'Use a smaller m, or ordered-binomial(exact=false).',
        });
      }
      const each = 4 / (sizes[0] + sizes[1]);
      const fill = (g: number, s: number): void => {
        sample.weights[2 * g] = each * (sizes[g] - s);
        sample.weights[2 * g + 1] = each * s;
      };
      for (const [s1, chance1] of first) {
        fill(0, s1);
        for (const [s2, chance2] of second) {
          fill(1, s2);
          if (chance1 * chance2 > NEGLIGIBLE) visit(sample, chance1 * chance2);
        }
      }
    }
    return {
      outputs: [{ name: 'p1' }, { name: 'p2' }],
      estimate(sample, out) {
        load(sample);
        out[0] = Math.min(f[0], f[2]);
        out[1] = Math.max(f[1], f[2]);
      },
      cases: () => cases,
      criterion: () => objective,
      strata: () => cases.map((row) => cells[row] >> 1),
      ...(options.exact && { outcomes }),
      residuals: () => ({
        column,
        rows: cases,
        residuals: Float64Array.from(cases, (row) => (cells[row] & 1) - shares[cells[row] >> 1]),
      }),
      details: () => ({
        groups: [0, 1].map((g) => ({ successes: observed.successes[g], trials: observed.trials[g] })),
      }),
    };
  },
});
