import { neighbourCorrelation, type Context, type Series } from '@lagkit/core';
import type { LongRun } from '../variance/equation.js';
import type { Path } from './path.js';

/** Below this, estimates are biased and intervals fall short of their level. */
const SHORT = 500;

/** Warns of what makes a fit less than it seems. */
export function doubtFit(
  id: string,
  { n, u, model }: Path,
  { slots }: Series,
  { persistence, ignoresNews }: LongRun,
  warn: Context<object>['warn'],
): void {
  const { correlation } = neighbourCorrelation(u, slots.subarray(model.ar));
  if (correlation > 0.8) {
    warn(
      'NEAR_UNIT_ROOT',
      `${id} models the variance of uncorrelated errors, but theirs have a lag-1 autocorrelation of ${correlation.toFixed(2)}. If these are prices, use the log and diff transforms; otherwise set ar.`,
    );
  }
  if (n < SHORT) {
    warn(
      'SHORT_SERIES',
      `${n} observations are few for ${id}: below about ${SHORT}, persistence is underestimated and intervals are unreliable.`,
    );
  }
  if (ignoresNews) {
    warn(
      'NO_CLUSTERING',
      `Past errors have no weight in the fitted variance, so the data say nothing of ${id}'s other parameters for it, whatever their standard errors. A constant variance may do.`,
    );
  }
  if (persistence > 1 + 1e-6) {
    warn(
      'UNSTABLE_FIT',
      `The fitted persistence is ${persistence.toPrecision(4)}, above 1, so forecasts of the variance grow without limit. A break in the variance or heavy tails can cause that.`,
    );
  }
}
