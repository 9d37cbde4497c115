import { fitProcess, InputError, type ProcessFit, type Series } from '@lagkit/core';
import { armaNames, conditionalArima, exactArima } from '@lagkit/numerics/arma';
import { labelOf, type Orders } from './options.js';
import type { Regression } from './regressors.js';

/** With gaps a likelihood takes this many steps at most: the length times the square of the longest lag. */
const MOST_WORK = 1e8;

const zeros = ({ p, q, P, Q }: Orders): Float64Array => new Float64Array(p + q + P + Q);

/** AR and MA factors that nearly cancel give the likelihood a maximum at each end of a ridge. These start near them. */
function ridgeStarts(orders: Orders): Float64Array[] {
  const { p, q } = orders;
  return p > 0 && q > 0
    ? [1, -1].map((sign) =>
        zeros(orders)
          .with(0, 0.9 * sign)
          .with(p, -0.8 * sign),
      )
    : [];
}

function requireRoom(series: Series, { firstRow, gaps }: Regression, orders: Orders): void {
  const { p, d, q, P, D, Q, period } = orders;
  const [label, length, lost] = [labelOf(orders), series.length - firstRow, d + D * period];
  const longest = Math.max(p + P * period, q + Q * period);
  if (longest >= length - lost) {
    throw new InputError({
      code: 'TOO_SHORT',
      message: `${label} needs more than ${longest + lost} observations, but the series has ${length}.`,
      hint: 'Use lower orders, or supply a longer series.',
      details: { observations: length, needed: longest + lost + 1 },
    });
  }
  if (gaps[0] < firstRow + lost) {
    throw new InputError({
      code: 'GAPS_NOT_SUPPORTED',
      message: `The differences of ${label} start from ${lost} observations in a row, and observation ${gaps[0] + 1} is missing.`,
      hint: 'Start the series after that gap, or fill it. Later gaps are no obstacle.',
    });
  }
  if (gaps.length > 0 && length * (longest + lost) ** 2 > MOST_WORK) {
    throw new InputError({
      code: 'SERIES_TOO_LARGE',
      message: `With gaps, the length times the square of the longest lag may be ${MOST_WORK}; ${label} has lag ${longest + lost} on ${length} observations.`,
      hint: 'Fill the gaps, or use a shorter period or series.',
    });
  }
}

const designOf = (regression: Regression, orders: Orders) => ({
  ...regression,
  label: labelOf(orders),
  names: armaNames(orders),
});

/** The least sum of squared shocks, given the first values and with no shocks before them. */
export function fitConditional(series: Series, regression: Regression, orders: Orders): ProcessFit {
  requireRoom(series, regression, orders);
  const design = { ...designOf(regression, orders), process: () => conditionalArima(orders) };
  return fitProcess(series, design, [zeros(orders)]);
}

/** The conditional estimate, where the series is long and complete enough to have one. */
function conditionalStart(series: Series, regression: Regression, orders: Orders): Float64Array[] {
  try {
    return [fitConditional(series, regression, orders).maximum.theta];
  } catch (error) {
    // Whatever else is wrong with the data, the exact fit reports.
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** The maximum of the exact Gaussian likelihood, from the conditional estimate, from zeros and from any `starts`. */
export function fitExact(
  series: Series,
  regression: Regression,
  orders: Orders,
  starts: readonly Float64Array[] = [],
): ProcessFit {
  requireRoom(series, regression, orders);
  const design = {
    ...designOf(regression, orders),
    process: () => exactArima(orders, regression.gaps.length > 0),
  };
  return fitProcess(series, design, [
    ...conditionalStart(series, regression, orders),
    zeros(orders),
    ...ridgeStarts(orders),
    ...starts,
  ]);
}
