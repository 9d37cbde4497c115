// Tests of short memory on the partial sums S of the detrended series, each divided by sqrt(n l), where l is that
// series' long-run variance. Under the null they tend to a Brownian bridge.
import {
  deterministicOption,
  HypothesisTest,
  nullTest,
  pValueOption,
  termCount,
  type Deterministic,
  type PValueSource,
} from '@lagkit/core';
import { dot, variance } from '@lagkit/numerics';
import { kernelVariance } from '@lagkit/numerics/hac';
import {
  bridgeRangeTail,
  cramerVonMisesTail,
  cramerVonMisesTrendTail,
  kolmogorovTail,
} from '@lagkit/numerics/null-laws';
import { requireLongRunVariance, requireNoise } from '../checks.js';
import { ABOUT, concluded, eitherWay } from '../conclusion.js';
import { kernelOptions, settleKernel } from '../lags.js';
import { ownNullModel, simulationOf } from '../null-law.js';
import { detrender, shortMemory } from './short-memory.js';

interface Functional {
  readonly name: string;
  of(sums: Float64Array): number;
  /** The limit with a constant, and with a trend if that is known. */
  readonly laws: readonly (readonly [name: string, tail: (x: number) => number])[];
  /** What a rejection suggests. */
  readonly otherwise: string;
}

/** The computed laws are not trusted further out. */
const LEAST_P_VALUE = 1e-9;

function partialSumTest(
  about: { readonly id: string; readonly summary: string; readonly source: string },
  { name, of, laws, otherwise }: Functional,
) {
  /** With no known law, the p-value comes from the bootstrap unless the table is asked for. */
  const sourceOf = (options: { deterministic: Deterministic; pValue?: PValueSource }) =>
    options.pValue ?? (termCount(options.deterministic) > laws.length ? 'bootstrap' : undefined);
  return HypothesisTest.define({
    ...about,
    options: { deterministic: deterministicOption(1), ...kernelOptions, pValue: pValueOption },
    accepts: { columns: [1, 1], minLength: 10 },
    ...ownNullModel,
    needs: (options) => ownNullModel.needs({ pValue: sourceOf(options) }),
    prepare(context) {
      const { series, options, settle } = context;
      const [y] = series.columns;
      const n = y.length;
      const terms = termCount(options.deterministic);
      const { lags, weights } = settleKernel(options, settle, n);
      const detrend = detrender(n, terms);
      function statistic(x: Float64Array): number {
        const sums = detrend(x);
        const scale = 1 / Math.sqrt(n * kernelVariance(sums, weights));
        for (let t = 0, sum = 0; t < n; t++) sums[t] = scale * (sum += sums[t]);
        return of(sums);
      }
      requireNoise(about.id, series.names[0], y, variance(detrend(y)), ABOUT[terms]);
      const value = statistic(y);
      requireLongRunVariance(about.id, value);

      const [table] = laws.slice(terms - 1, terms).map(([law, tail]) => {
        const pValue = tail(value);
        return pValue < LEAST_P_VALUE
          ? { law, pValue: LEAST_P_VALUE, bound: 'at-most' as const }
          : { law, pValue };
      });
      const test = nullTest({
        nullHypothesis: `the series is stationary about ${ABOUT[terms]}, with short memory`,
        statistics: [{ name, value, tail: 'greater', table }],
        details: { lags, observations: n },
        simulation: simulationOf(
          context,
          () => shortMemory(series, terms),
          ({ columns }, out) => void (out[0] = statistic(columns[0])),
        ),
      });
      return concluded(test, ([rejected]) =>
        eitherWay(
          rejected,
          `It may have ${otherwise}${terms === 1 ? ', a trend' : ''} or a break; or fade too slowly for so few lags.`,
          `That does not rule out ${otherwise}. The adf test takes a unit root as its null.`,
        ),
      );
    },
  });
}

function range(x: Float64Array): number {
  let [low, high] = [x[0], x[0]];
  for (let t = 1; t < x.length; t++) {
    low = Math.min(low, x[t]);
    high = Math.max(high, x[t]);
  }
  return high - low;
}

export const kpss = partialSumTest(
  {
    id: 'kpss',
    summary: 'A test of stationarity, against a unit root: the mean square of the partial sums.',
    source: 'Kwiatkowski, Phillips, Schmidt and Shin (1992)',
  },
  {
    name: 'KPSS',
    of: (sums) => dot(sums, sums) / sums.length,
    laws: [
      ['Cramér-von Mises', cramerVonMisesTail],
      ['Cramér-von Mises, detrended', cramerVonMisesTrendTail],
    ],
    otherwise: 'a unit root',
  },
);

export const rescaledVariance = partialSumTest(
  {
    id: 'rescaled-variance',
    summary: 'The V/S test of short memory, against long: the variance of the partial sums.',
    source: 'Giraitis, Kokoszka, Leipus and Teyssière (2003)',
  },
  {
    name: 'V/S',
    of: (sums) => variance(sums, 0),
    laws: [['Kolmogorov', (x) => kolmogorovTail(Math.PI * Math.sqrt(x))]],
    otherwise: 'long memory',
  },
);

export const loRs = partialSumTest(
  {
    id: 'lo-rs',
    summary: 'The modified R/S test of short memory, against long: the range of the partial sums.',
    source: 'Lo (1991)',
  },
  {
    name: 'R/S',
    of: range,
    laws: [['the range of a Brownian bridge', bridgeRangeTail]],
    otherwise: 'long memory',
  },
);
