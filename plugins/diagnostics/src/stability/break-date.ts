import { neighbourCorrelation, timeAt, type Details } from '@lagkit/core';
import { centred } from '@lagkit/numerics';
import type { DiagnosticContext } from '../diagnostic.js';

/** Where the first regime ends, for one that has `first` of the n rows that the fit uses, which are the last n. */
export function breakDate({ series }: DiagnosticContext, n: number, first: number): Details {
  const lastOfFirstRegime = series.length - n + first;
  const { time, slots } = series;
  return { lastOfFirstRegime, ...(time && { breakAfter: timeAt(time, slots[lastOfFirstRegime - 1]) }) };
}

/** Warns if a table is used on autocorrelated errors. A shift in their mean at the break is taken out first. */
export function warnOfDependence(
  { resampler, warn }: DiagnosticContext,
  residuals: Float64Array,
  first: number,
): void {
  if (resampler) return;
  const within = Float64Array.from(
    [residuals.subarray(0, first), residuals.subarray(first)].flatMap((part) => [...centred(part)]),
  );
  const { correlation, pairs } = neighbourCorrelation(
    within,
    within.map((_, t) => t),
  );
  if (correlation <= Math.max(0.05, 2 / Math.sqrt(pairs))) return;
  warn(
    'DEPENDENT_DATA',
    `This p-value assumes uncorrelated errors, but within the regimes their lag-1 autocorrelation is ${correlation.toFixed(2)}, which can pass for a break. Add lags to the model, or use sup-lm(bandwidth=andrews).`,
  );
}
