import { mean, observedRows, gather } from '@lagkit/numerics';
import type { Fit } from '../contracts/estimator.js';
import type { Series } from '../data/series.js';
import type { Assumption } from '../methods/method.js';
import type { Warning } from '../result.js';

export interface Dependence {
  readonly correlation: number;
  /** The number of neighbouring pairs that it rests on. */
  readonly pairs: number;
}

/** The lag-1 autocorrelation of values at the given slots, from the pairs that no gap separates. */
export function neighbourCorrelation(values: Float64Array, slots: Float64Array): Dependence {
  const centre = mean(values);
  let products = 0;
  let squares = (values[0] - centre) ** 2;
  let pairs = 0;
  for (let i = 1; i < values.length; i++) {
    squares += (values[i] - centre) ** 2;
    if (slots[i] - slots[i - 1] >= 1.5) continue;
    products += (values[i] - centre) * (values[i - 1] - centre);
    pairs++;
  }
  // With no gaps the two divisors are both n, as in the usual estimate.
  const correlation = products / (pairs + 1) / (squares / values.length);
  return { correlation: Number.isFinite(correlation) ? Math.max(-1, Math.min(1, correlation)) : 0, pairs };
}

/** A Dickey-Fuller test with a constant would not reject a unit root at 5% when n (1 - r) is below 14. */
export const isNearUnitRoot = ({ correlation, pairs }: Dependence): boolean =>
  correlation > 0.8 && pairs * (1 - correlation) < 14;

const stronger = (a: Dependence, b: Dependence): Dependence =>
  Math.abs(b.correlation) > Math.abs(a.correlation) ? b : a;

/** The strongest dependence in the fit's residuals, or in the columns if it has none. */
export function strongestDependence(series: Series, fit: Fit | undefined, ofShocks: boolean): Dependence {
  const regression = fit?.regression?.() ?? (fit?.shockModel ? undefined : fit?.residuals?.());
  if (regression) return neighbourCorrelation(regression.residuals, gather(series.slots, regression.rows));
  const model = ofShocks ? fit?.shockModel?.() : undefined;
  if (model) {
    const slots = gather(series.slots, model.rows);
    return model.shocks.map((shocks) => neighbourCorrelation(shocks, slots)).reduce(stronger);
  }
  return series.columns
    .map((column) => {
      const rows = observedRows(column);
      return rows.length === column.length
        ? neighbourCorrelation(column, series.slots)
        : neighbourCorrelation(gather(column, rows), gather(series.slots, rows));
    })
    .reduce(stronger);
}

/** Warnings for the assumptions that the data put in doubt. `assumed` gives the method that makes each. */
export function doubts(assumed: ReadonlyMap<Assumption, string>, series: Series, fit?: Fit): Warning[] {
  if (assumed.size === 0) return [];
  // What a model's resampler takes to be independent is its shocks; what must be stationary is the series.
  const { correlation, pairs } = strongestDependence(series, fit, assumed.has('independence'));
  const evidence = `the lag-1 autocorrelation is ${correlation.toFixed(2)}`;
  const warnings: Warning[] = [];

  if (assumed.has('independence') && Math.abs(correlation) > Math.max(0.05, 2 / Math.sqrt(pairs))) {
    warnings.push({
      code: 'DEPENDENT_DATA',
      message: `${assumed.get('independence')} assumes independent observations, but ${evidence}, so the result is probably too ${correlation > 0 ? 'confident' : 'cautious'}. ${fit?.shockModel ? `Give the model more lags${fit.cases ? ', or resample blocks' : ''}.` : 'Use a method for dependent data, such as the default.'}`,
    });
  }
  if (assumed.has('stationarity') && isNearUnitRoot({ correlation, pairs })) {
    warnings.push({
      code: 'NEAR_UNIT_ROOT',
      message: `${assumed.get('stationarity')} assumes a stationary series, but ${evidence}, close to a trend or random walk at this length. Try the diff transform, or estimate the trend.`,
    });
  }
  return warnings;
}
