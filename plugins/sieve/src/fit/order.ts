import { InputError, type Series } from '@lagkit/core';

/** The highest order that leaves about two observations for each coefficient of an equation. */
const highestOrder = ({ length, columns }: Series): number => Math.floor((length - 1) / (2 * columns.length));

/** 10 log10(n), or less for a short series. Several columns get half the highest order, since AIC overfits there. */
export function defaultMaxOrder(series: Series): number {
  const room = highestOrder(series);
  return Math.min(
    Math.floor(10 * Math.log10(series.length)),
    series.columns.length === 1 ? room : Math.ceil(room / 2),
  );
}

export function requireOrderFits(order: number, series: Series): void {
  if (order <= highestOrder(series)) return;
  const needed = 2 * order * series.columns.length + 1;
  throw new InputError({
    code: 'TOO_SHORT',
    message: `Order ${order} needs at least ${needed} observations, but the series has ${series.length}.`,
    hint: `Use an order of at most ${highestOrder(series)}, or leave it out to have it chosen.`,
    details: { observations: series.length, needed },
  });
}

/**
 * Turns log det sigma of orders 0, 1, ... into AIC = n log det sigma + 2 k d^2, in place, and returns the lowest order
 * from `minOrder` that minimises it. An order with no finite value is passed over.
 */
export function chooseOrder(criteria: Float64Array, { length, columns }: Series, minOrder: number): number {
  let best = minOrder;
  for (let k = 0; k < criteria.length; k++) {
    criteria[k] = Number.isFinite(criteria[k])
      ? length * criteria[k] + 2 * k * columns.length ** 2
      : Infinity;
    if (k > minOrder && criteria[k] < criteria[best]) best = k;
  }
  return best;
}
