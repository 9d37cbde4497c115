import {
  counted,
  HypothesisTest,
  InputError,
  johansenCaseOption,
  nullTest,
  option,
  pValueOption,
  settleOrder,
  singularSystem,
  systemOptions,
  systemShockModel,
  type Details,
  type NullSimulation,
  type Series,
  type ShockModel,
  type TestStatistic,
} from '@lagkit/core';
import type { Random } from '@lagkit/numerics';
import { spectralRadius } from '@lagkit/numerics/autoregression';
import { MOST_TRENDS, rankTail } from '@lagkit/numerics/null-laws';
import { ErrorCorrection, levelsDesign, type ErrorCorrectionShape } from '@lagkit/numerics/systems';
import { concluded } from '../conclusion.js';
import { ownNullModel, simulationOf } from '../null-law.js';

const STATISTICS = [
  ['trace', 'trace'],
  ['maxEigenvalue', 'max eigenvalue'],
] as const;

/** The model fitted under one rank, from which that rank's replicates are drawn (Cavaliere, Rahbek and Taylor 2012). */
function underRank(series: Series, shape: ErrorCorrectionShape, rank: number): ShockModel {
  const model = new ErrorCorrection(series.length, series.columns.length, shape, rank);
  if (!model.fit(series.columns)) throw singularSystem('johansen', series);
  const radius = spectralRadius(model);
  if (radius < 1 + 1e-6) return systemShockModel(model, series);
  throw new InputError({
    code: 'NOT_CAUSAL',
    message: `The model of rank ${rank} has an explosive root, of modulus ${radius.toFixed(4)}, so no bootstrap can be drawn from it.`,
    hint: 'Test the other ranks one at a time with the option rank, try another order or case, or use pValue=table.',
  });
}

/** One draw for each rank. The statistics are laid out by kind and then by rank. */
function together(simulations: readonly NullSimulation[]): NullSimulation {
  const pair = new Float64Array(2);
  const each = (level: keyof NullSimulation) => (random: Random, out: Float64Array) => {
    for (let i = 0; i < simulations.length; i++) {
      simulations[i][level]?.(random, pair.fill(NaN));
      out[i] = pair[0];
      out[simulations.length + i] = pair[1];
    }
  };
  return { draw: each('draw'), redraw: simulations[0].redraw && each('redraw') };
}

/** The rank is the first that the trace test does not reject. */
function chosenRank(rejected: readonly (boolean | undefined)[], d: number): Details {
  const rank = [...rejected.slice(0, d), false].indexOf(false);
  const meaning =
    rank === 0
      ? 'there is no clear sign of cointegration, so model the changes'
      : rank === d
        ? 'every column looks stationary, so model the levels with var'
        : `${counted(rank, 'cointegrating relation')} and ${counted(d - rank, 'common trend')}; fit vecm(rank=${rank})`;
  return {
    rank,
    conclusion: `Testing upwards from r = 0, the trace test gives the rank ${rank}: ${meaning}.`,
  };
}

export const johansen = HypothesisTest.define({
  id: 'johansen',
  summary: 'The trace and maximum-eigenvalue tests of how many cointegrating relations several series have.',
  source: 'Johansen (1995); Doornik (1998); Cavaliere, Rahbek and Taylor (2012)',
  example: 'johansen(order=2)',
  options: {
    ...systemOptions,
    case: johansenCaseOption,
    rank: option.integer('The one rank to test. By default each in turn.', { min: 0, max: MOST_TRENDS - 1 }),
    pValue: pValueOption,
  },
  accepts: { columns: [2, MOST_TRENDS], minLength: 10 },
  ...ownNullModel,
  prepare(context) {
    const { series, options, warn } = context;
    const d = series.columns.length;
    if (options.rank !== undefined && options.rank >= d) {
      throw new InputError({
        code: 'BAD_OPTION',
        message: `The rank of ${d} columns is always at most ${options.rank}, so there is nothing to test.`,
        hint: `Test a rank below ${d}.`,
      });
    }
    const { order } = settleOrder('johansen', context, levelsDesign(options));
    const shape = { order, case: options.case, season: options.season };
    const model = new ErrorCorrection(series.length, d, shape);
    if (!model.analyse(series.columns)) throw singularSystem('johansen', series);

    const ranks = options.rank === undefined ? series.names.map((_, r) => r) : [options.rank];
    const statistics = STATISTICS.flatMap(([kind, words]) =>
      ranks.map((r): TestStatistic => {
        const value = model[kind](r);
        const table = { law: 'Doornik (1998), asymptotic', pValue: rankTail(kind, value, shape.case, d - r) };
        return { name: `${words}, r = ${r}`, value, tail: 'greater', table };
      }),
    );
    const observations = series.length - order;
    const details = { order, observations, eigenvalues: Array.from(model.canonical.eigenvalues) };
    const simulations = ranks.flatMap(
      (r) =>
        simulationOf(
          context,
          () => underRank(series, shape, r),
          ({ columns }, out) => {
            if (!model.analyse(columns)) return;
            out[0] = model.trace(r);
            out[1] = model.maxEigenvalue(r);
          },
        ) ?? [],
    );
    // Reinsel and Ahn (1992): the statistics are too large by a factor of about T / (T - d p).
    if (simulations.length === 0 && d * order > 0.1 * observations) {
      warn(
        'FEW_OBSERVATIONS',
        `With ${d * order} lagged values in each equation and ${observations} observations, the tabulated p-values are too small. Use pValue=bootstrap.`,
      );
    }
    const test = nullTest({
      nullHypothesis: `the number of cointegrating relations is at most ${options.rank ?? 'r'}`,
      statistics,
      details,
      simulation: simulations.length > 0 ? together(simulations) : undefined,
    });
    return options.rank === undefined ? concluded(test, (rejected) => chosenRank(rejected, d)) : test;
  },
});
