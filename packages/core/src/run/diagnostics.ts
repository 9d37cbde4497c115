import { autoregressionResiduals } from '@lagkit/numerics/autoregression';
import type { Fit } from '../contracts/estimator.js';
import type { Series } from '../data/series.js';
import type { Diagnostics } from '../result.js';
import type { Scope } from './scope.js';
import type { Outcome } from './verb.js';

const MOST_DISTRIBUTIONS = 12;

/** A model's one-step errors, or else what a regression leaves. */
function residualsOf(series: Series, fit: Fit | undefined): Diagnostics['residuals'] {
  const { names, slots, columns } = series;
  if (fit?.autoregression) {
    return autoregressionResiduals(fit.autoregression(), columns).map((values, j) => ({
      name: names[j],
      slots: Array.from(slots.subarray(slots.length - values.length)),
      values: Array.from(values),
    }));
  }
  const regression = fit?.residuals?.() ?? fit?.regression?.();
  if (!regression) {
    if (!fit?.shockModel) return [];
    const { columns: explained, rows, shocks } = fit.shockModel();
    const at = Array.from(rows, (row) => slots[row]);
    return explained.map((column, j) => ({ name: names[column], slots: at, values: Array.from(shocks[j]) }));
  }
  const { column, rows, residuals } = regression;
  return [
    { name: names[column], slots: Array.from(rows, (row) => slots[row]), values: Array.from(residuals) },
  ];
}

/** Gathers what a report shows beside the estimates. It must be called before the run's draws are released. */
export function diagnosticsOf(
  series: Series,
  scope: Scope,
  fit: Fit | undefined,
  { estimates, distributions = [] }: Outcome,
): Diagnostics {
  // The points of a curve share a name, and a histogram of one says little.
  const curves = new Set(estimates.flatMap(({ name }, j) => (name === estimates[j - 1]?.name ? name : [])));
  return {
    sources: Array.from(scope.sources, ([id, source]) => ({ id, source })),
    residuals: residualsOf(series, fit),
    distributions: distributions
      .filter(({ name }) => !curves.has(name))
      .slice(0, MOST_DISTRIBUTIONS)
      .map(({ name, of, values }) => ({ name, of, values: Array.from(values) })),
  };
}
