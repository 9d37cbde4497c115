import { isConstant } from '@lagkit/numerics';
import type { Series } from './series.js';

export interface Profile {
  /** The number of rows with a missing value in any column. */
  readonly missing: number;
  /** The first such row, from 1. */
  readonly firstMissing?: number;
  /** The name of the first column that does not vary. */
  readonly constantColumn?: string;
}

const profiles = new WeakMap<Series, Profile>();

/** The facts about a series that decide which methods can take it. Computed once for each series. */
export function profileOf(series: Series): Profile {
  let profile = profiles.get(series);
  if (!profile) {
    const incomplete = new Uint8Array(series.length);
    let missing = 0;
    for (const column of series.columns) {
      for (let i = 0; i < column.length; i++) {
        if (Number.isNaN(column[i]) && !incomplete[i]) {
          incomplete[i] = 1;
          missing++;
        }
      }
    }
    profile = {
      missing,
      firstMissing: missing > 0 ? incomplete.indexOf(1) + 1 : undefined,
      constantColumn: series.names.find((_, j) => isConstant(series.columns[j])),
    };
    profiles.set(series, profile);
  }
  return profile;
}
