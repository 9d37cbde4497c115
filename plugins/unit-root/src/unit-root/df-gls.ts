import {
  deterministicOption,
  HypothesisTest,
  pValueOption,
  termCount,
  type TabulatedPValue,
} from '@lagkit/core';
import { countBelow, subtractMultiple } from '@lagkit/numerics';
import { GrowingQr } from '@lagkit/numerics/linalg';
import { normalCdf, normalQuantile } from '@lagkit/numerics/normal';
import { blankColumns, designColumns, dickeyFuller } from '@lagkit/numerics/systems';
import { requireNoise } from '../checks.js';
import { CRITICAL_SIZES } from '../conclusion.js';
import { augmentationOptions, noteChoice, settleAugmentation } from '../lags.js';
import { simulationOf } from '../null-law.js';
import { LENGTHS, PROBABILITIES, QUANTILES } from './df-gls-table.js';
import { randomWalks } from './random-walks.js';
import { FROM_PAST, UNIT_ROOT, unitRootTest } from './unit-root-test.js';

/** The table's quantiles, each linear in 1 / n between its lengths, and held beyond them. */
function quantilesAt(length: number, terms: number): number[] {
  const n = Math.min(Math.max(length, LENGTHS[0]), LENGTHS[LENGTHS.length - 1]);
  const i = Math.max(1, countBelow(LENGTHS, n));
  const share = (1 / n - 1 / LENGTHS[i - 1]) / (1 / LENGTHS[i] - 1 / LENGTHS[i - 1]);
  const [shorter, longer] = QUANTILES[terms - 1].slice(i - 1);
  return shorter.map((quantile, j) => quantile + share * (longer[j] - quantile));
}

/** The normal quantile of the probability is taken as linear in t between those. */
function lowerTail(t: number, quantiles: readonly number[]): TabulatedPValue {
  const j = countBelow(quantiles, t);
  if (j === 0) return { pValue: PROBABILITIES[0], bound: 'at-most' };
  if (j === quantiles.length) return { pValue: PROBABILITIES[j - 1], bound: 'at-least' };
  const [low, high] = [j - 1, j].map((at) => normalQuantile(PROBABILITIES[at]));
  return {
    pValue: normalCdf(low + ((high - low) * (t - quantiles[j - 1])) / (quantiles[j] - quantiles[j - 1])),
  };
}

/**
 * y less its deterministic terms, whose coefficients come from the regression in quasi-differences x[t] - a x[t - 1],
 * with the first row as it is. a is 1 - 7 / n for a constant, and 1 - 13.5 / n with a trend.
 */
function glsDetrender(n: number, terms: number): (y: Float64Array) => Float64Array {
  const a = 1 - (terms === 1 ? 7 : 13.5) / n;
  const quasiDifference = (x: Float64Array, out: Float64Array): Float64Array => {
    for (let t = 0; t < n; t++) out[t] = t === 0 ? x[0] : x[t] - a * x[t - 1];
    return out;
  };
  const design = designColumns({ terms, season: 0 }, 0, n);
  const qr = new GrowingQr(n, terms);
  qr.factorise(design.map((term) => quasiDifference(term, new Float64Array(n))));
  const [detrended, work] = blankColumns(2, n);
  const beta = new Float64Array(terms);
  return (y) => {
    for (let t = 0; t < n; t++) detrended[t] = y[t] - y[0];
    qr.project(quasiDifference(detrended, work), work, beta);
    qr.solve(beta);
    for (let j = 0; j < terms; j++) subtractMultiple(detrended, beta[j], design[j]);
    return detrended;
  };
}

/** The lags are those that `adf` chooses with the same terms, which loses less power (Perron and Qu 2007). */
export const dfGls = HypothesisTest.define({
  id: 'df-gls',
  summary:
    'The Dickey-Fuller test after GLS detrending: more powerful, if the series starts near its mean or trend.',
  source: 'Elliott, Rothenberg and Stock (1996)',
  options: { deterministic: deterministicOption(1), ...augmentationOptions, pValue: pValueOption },
  ...UNIT_ROOT,
  prepare(context) {
    const { series, options, note, warn } = context;
    const [y] = series.columns;
    const n = y.length;
    const terms = termCount(options.deterministic);
    const augmentation = settleAugmentation('df-gls', context, n, terms);
    const ordinary = dickeyFuller(n, terms, augmentation);
    const regression = dickeyFuller(n, 0, augmentation);
    const detrend = glsDetrender(n, terms);
    const statistic = (x: Float64Array): number =>
      Number.isNaN(ordinary.statistic(x)) ? NaN : regression.statistic(detrend(x), ordinary.lag);
    const t = statistic(y);
    const { lag, slope, variance } = regression;
    requireNoise('df-gls', series.names[0], y, Math.min(variance, ordinary.variance), FROM_PAST);
    noteChoice(note, augmentation, lag);

    const quantiles = quantilesAt(n, terms);
    const simulation = simulationOf(
      context,
      () => randomWalks(series, [0], lag),
      ({ columns }, out) => void (out[0] = statistic(columns[0])),
    );
    if (n < LENGTHS[0] && !simulation)
      warn(
        'FEW_OBSERVATIONS',
        `The table starts at ${LENGTHS[0]} observations, so the p-value is too small. Use pValue=bootstrap.`,
      );
    const table = { ...lowerTail(t, quantiles), law: 'simulated quantiles for this length' };
    return unitRootTest(context, terms, {
      statistics: [{ name: 'DF-GLS t', value: t, tail: 'less', table }],
      criticalValues: CRITICAL_SIZES.map((size) => quantiles[PROBABILITIES.indexOf(size)]),
      details: { persistence: 1 + slope, lags: lag, observations: n - 1 - lag },
      simulation,
    });
  },
});
