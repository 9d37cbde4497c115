import type { Series } from '@lagkit/core';
import { gather, observedRows } from '@lagkit/numerics';

/** A series' observed values, each at its own slot. */
export interface Observed {
  readonly rows: Int32Array;
  readonly slots: Float64Array;
  readonly y: Float64Array;
  /** The span in slots, observed or not: the n of which a bandwidth is a fraction. */
  readonly n: number;
}

export function observedOf(series: Series): Observed {
  const rows = observedRows(series.columns[0]);
  return {
    rows,
    slots: gather(series.slots, rows),
    y: gather(series.columns[0], rows),
    n: series.slots[series.length - 1],
  };
}

/** What every estimator of this package takes. */
export const gappyData = { gaps: true, irregular: true, minLength: 10 } as const;
