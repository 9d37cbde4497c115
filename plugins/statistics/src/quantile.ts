import { Estimator, once, option, type Sample, type Series } from '@lagkit/core';
import { quantileSorted } from '@lagkit/numerics';
import { ANY_TIMES, Cases, requireDistinct, room } from './cases.js';
import { Ranks, selectQuantile } from './ranks.js';
import { statistic, STATISTIC_OFFERS } from './statistic.js';

/**
 * The slope of the quantile function at tau, 1 / density, by Siddiqui's (1960) difference quotient. Its reach is
 * 2 sqrt(tau (1 - tau)) n^(-1/3): the rate of Hall and Sheather (1988), and nearly their constant at the median.
 * Among ties it widens until it meets another value. It reorders x.
 */
function sparsity(x: Float64Array, tau: number): number {
  const n = x.length;
  for (let reach = Math.max(1 / n, (2 * Math.sqrt(tau * (1 - tau))) / Math.cbrt(n)); ; reach *= 2) {
    const from = Math.max(0, tau - reach);
    const to = Math.min(1, tau + reach);
    const rise = selectQuantile(x, to) - selectQuantile(x, from);
    if (rise > 0 || reach >= 1) return rise / (to - from);
  }
}

/** L = (share below q - [x below q]) times the slope. A value equal to q counts as half below. */
function writeInfluence(x: Float64Array, q: number, slope: number, L: Float64Array): void {
  let balance = 0;
  for (let i = 0; i < x.length; i++) balance += L[i] = Math.sign(x[i] - q);
  for (let i = 0; i < x.length; i++) L[i] = (slope / 2) * (L[i] - balance / x.length);
}

/** Where even independent values would all lie on one side of a quantile this often, their extreme is no limit. */
const OFTEN = 0.025;

function quantiles(series: Series, taus: readonly number[], names: readonly string[]): Estimator {
  const cases = new Cases(series);
  const copyRoom = room();
  const copyOf = (x: Float64Array): Float64Array => {
    const copy = copyRoom(x.length);
    copy.set(x);
    return copy;
  };
  const ranks = once(() => new Ranks(cases.values(series)));
  const fromCounts = (total: number, out: Float64Array): void => {
    for (let k = 0; k < taus.length; k++) out[k] = ranks().quantile(taus[k], total);
  };
  const ordered = once(() => {
    const sorted = cases.values(series).slice().sort();
    return { sorted, slopes: taus.map((tau) => sparsity(copyOf(sorted), tau)) };
  });

  return {
    ...statistic(series, cases, {
      outputs: names.map((name) => ({ name })),
      estimate(sample: Sample, out, weights) {
        if (weights) return fromCounts(ranks().weigh(weights), out);
        const x = copyOf(cases.values(sample));
        for (let k = 0; k < taus.length; k++) out[k] = selectQuantile(x, taus[k]);
      },
      influence(sample, into) {
        const x = cases.values(sample);
        const copy = copyOf(x);
        for (let k = 0; k < taus.length; k++)
          writeInfluence(x, selectQuantile(copy, taus[k]), sparsity(copy, taus[k]), into[k]);
      },
    }),
    estimateBlocks: (blocks, out) => fromCounts(ranks().count(blocks), out),
    // A value equal to the quantile counts as half below, as in the influence values.
    constraint(output, value, u) {
      const x = cases.values(series);
      for (let i = 0; i < x.length; i++) u[i] = taus[output] - (1 - Math.sign(x[i] - value)) / 2;
    },
    // The slope cancels: this inverts an interval for the share below, as Woodruff (1952) did.
    displaced(output, shift) {
      const { sorted, slopes } = ordered();
      const n = sorted.length;
      const share = taus[output] + shift / slopes[output];
      if (share < 0 && (1 - taus[output]) ** n > OFTEN) return -Infinity;
      if (share > 1 && taus[output] ** n > OFTEN) return Infinity;
      return quantileSorted(sorted, taus[output] + ((share - taus[output]) * n) / (n - 1));
    },
  };
}

const declaration = {
  source: 'Hyndman and Fan (1996), type 7',
  accepts: ANY_TIMES,
  equivariance: 'affine',
  traits: ['non-smooth'],
  offers: [...STATISTIC_OFFERS, 'estimateBlocks', 'displaced', 'constraint'],
} as const;

export const median = Estimator.define({
  ...declaration,
  id: 'median',
  summary: 'The median of the observed values.',
  prepare: ({ series }) => quantiles(series, [0.5], ['median']),
});

export const quantile = Estimator.define({
  ...declaration,
  id: 'quantile',
  summary: 'One quantile of the observed values or several, interpolated as in R and NumPy.',
  example: 'quantile(tau=0.75)',
  options: {
    tau: option
      .number('The share of values below the quantile.', { above: 0, below: 1 })
      .list({ max: 1000 })
      .default([0.5]),
  },
  prepare({ series, options: { tau } }) {
    requireDistinct('quantile', 'tau', tau);
    return quantiles(
      series,
      tau,
      tau.map((share) => `quantile(${share})`),
    );
  },
});
