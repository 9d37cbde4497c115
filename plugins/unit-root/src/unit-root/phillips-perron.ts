import {
  deterministicOption,
  HypothesisTest,
  pValueOption,
  termCount,
  type TestStatistic,
} from '@lagkit/core';
import { dot, subtractMultiple } from '@lagkit/numerics';
import { kernelVariance } from '@lagkit/numerics/hac';
import { dickeyFullerCriticalValues } from '@lagkit/numerics/null-laws';
import { dickeyFuller } from '@lagkit/numerics/systems';
import { requireLongRunVariance, requireNoise } from '../checks.js';
import { kernelOptions, settleKernel } from '../lags.js';
import { simulationOf } from '../null-law.js';
import { dickeyFullerStatistic } from './adf.js';
import { orderOfChanges, randomWalks } from './random-walks.js';
import { FROM_PAST, UNIT_ROOT, unitRootTest } from './unit-root-test.js';

/**
 * From the Dickey-Fuller regression with no lags, of slope b and ratio t on T rows, whose residuals have the mean
 * square g and the long-run variance l, and with c = T se(b) / s:
 *
 *   Z(t) = sqrt(g / l) t - (l - g) c / (2 sqrt l)        Z(alpha) = T b - c^2 (l - g) / 2
 */
export function phillipsPerronStatistics(n: number, terms: number, weights: Float64Array) {
  const regression = dickeyFuller(n, terms, { fewest: 0, most: 0 });
  const rows = n - 1;
  const compute = (y: Float64Array, out: Float64Array): Float64Array => {
    const t = regression.statistic(y);
    const { levels, changes: residuals, slope } = regression;
    subtractMultiple(residuals, slope, levels);
    const g = dot(residuals, residuals) / rows;
    const l = kernelVariance(residuals, weights);
    const c = rows / Math.sqrt(dot(levels, levels));
    out[0] = Math.sqrt(g / l) * t - ((l - g) * c) / (2 * Math.sqrt(l));
    out[1] = rows * slope - (c * c * (l - g)) / 2;
    return out;
  };
  return { regression, compute };
}

/** Z(alpha) has no table, so only a bootstrap gives it a p-value. */
export const zStatistics = ([t, alpha]: Float64Array, terms: number, variables = 1): TestStatistic[] => [
  dickeyFullerStatistic('Z(t)', t, terms, variables),
  { name: 'Z(alpha)', value: alpha, tail: 'less' },
];

export const phillipsPerron = HypothesisTest.define({
  id: 'phillips-perron',
  summary:
    'A test of a unit root that allows for dependent errors by their long-run variance, in place of lags.',
  source: 'Phillips and Perron (1988); MacKinnon (1994, 2010)',
  options: { deterministic: deterministicOption(), ...kernelOptions, pValue: pValueOption },
  ...UNIT_ROOT,
  prepare(context) {
    const { series, options, settle } = context;
    const [y] = series.columns;
    const terms = termCount(options.deterministic);
    const observations = y.length - 1;
    const { lags, weights } = settleKernel(options, settle, y.length, observations);
    const { regression, compute } = phillipsPerronStatistics(y.length, terms, weights);
    const z = compute(y, new Float64Array(2));
    requireNoise('phillips-perron', series.names[0], y, regression.variance, FROM_PAST);
    requireLongRunVariance('phillips-perron', z[0]);

    return unitRootTest(context, terms, {
      statistics: zStatistics(z, terms),
      criticalValues: dickeyFullerCriticalValues(observations, terms),
      details: { persistence: 1 + regression.slope, lags, observations },
      simulation: simulationOf(
        context,
        () => randomWalks(series, [0], orderOfChanges(series, [0])),
        ({ columns }, out) => compute(columns[0], out),
      ),
    });
  },
});
