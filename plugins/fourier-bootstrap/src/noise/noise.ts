import type { Details } from '@lagkit/core';
import { gather, type Random } from '@lagkit/numerics';

/** A way to draw series like some centred residuals. */
export interface Noise {
  /** Writes one series for each column of the residuals, without allocating. */
  draw(random: Random, into: readonly Float64Array[]): void;
  /** Whether the mean of a draw varies as that of the errors does. If not, it is zero. */
  readonly movesMean: boolean;
  /** Whether a draw takes its power at each frequency from the residuals' own, and not from an average. */
  readonly keepsPeriodogram?: boolean;
  readonly details?: Details;
}

export type Warn = (code: string, message: string) => void;

/** What every method here asks of a series. */
export const FOURIER_DATA = { minLength: 8 };

/** Draws the residuals with replacement, as if they were independent. */
export function independentNoise(u: Float64Array): Noise {
  const rows = new Int32Array(u.length);
  return {
    movesMean: true,
    draw(random, into) {
      random.fillIndex(rows, u.length);
      gather(u, rows, into[0]);
    },
  };
}
