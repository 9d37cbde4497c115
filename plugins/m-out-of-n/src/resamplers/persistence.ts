import { neighbourCorrelation, type Fit, type Series } from '@lagkit/core';
import { gather, isConstant, mean, observedRows } from '@lagkit/numerics';

const lagOne = (x: Float64Array): number =>
  neighbourCorrelation(
    x,
    x.map((_, t) => t),
  ).correlation;

/**
 * Whether values look like a trend, a unit root or long memory. Either a Dickey-Fuller test would not reject a unit
 * root; or the means of sqrt(n) blocks are correlated at the 0.5% level, as under short memory they would not be.
 */
export function isPersistent(x: Float64Array): boolean {
  if (isConstant(x)) return false;
  const n = x.length;
  const r = lagOne(x);
  if (r > 0.8 && n * (1 - r) < 14) return true;
  const length = Math.ceil(Math.sqrt(n));
  const means = new Float64Array(Math.floor(n / length)).map((_, b) =>
    mean(x.subarray(b * length, (b + 1) * length)),
  );
  return lagOne(means) > 2.58 / Math.sqrt(means.length);
}

/** What keeps a window from being a small copy of the series, if anything does: words that go before "look". */
export function persistentPart(series: Series, fit: Fit): string | undefined {
  const regression = fit.regression?.();
  const { residuals } = regression ?? fit.residuals?.() ?? {};
  if (!residuals) {
    const j = series.columns.findIndex((column) => isPersistent(gather(column, observedRows(column))));
    return j < 0 ? undefined : `the values of "${series.names[j]}"`;
  }
  const regressors = regression?.design() ?? fit.criterion?.().regressors ?? [];
  if (regressors.some(isPersistent)) return 'the regressors';
  return isPersistent(residuals) ? 'the residuals' : undefined;
}
