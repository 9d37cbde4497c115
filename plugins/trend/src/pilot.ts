import { InputError } from '@lagkit/core';
import { smooth } from './smoothing/smooth.js';
import type { Smoothing } from './smoothing/windows.js';

/** The oversmoothed bandwidth C h^(5/9), at which the bootstrap's world has the bias of the real one. */
export const pilotBandwidth = (h: number, pilotC: number): number => pilotC * h ** (5 / 9);

/** The pilot trend at the given points. */
export function pilotAt(
  smoothing: Smoothing,
  widening: number,
  y: Float64Array,
  points: Float64Array,
): Float64Array {
  if (!(widening > 1)) {
    throw new InputError({
      code: 'PILOT_TOO_NARROW',
      message: 'The pilot bandwidth, pilotC * h^(5/9), must be larger than h.',
      hint: 'Raise pilotC, or lower h.',
    });
  }
  const pilot = smooth({ ...smoothing, reach: smoothing.reach * widening }, y, points);
  const lonely = pilot.findIndex(Number.isNaN);
  if (lonely < 0) return pilot;
  throw new InputError({
    code: 'ISOLATED_OBSERVATION',
    message: `The observation at slot ${points[lonely]} has no other within the pilot's window, so it has no residual.`,
    hint: 'Use a larger h or degree 0, or leave that observation out.',
  });
}

/** Fewer would let a bending trend pass for persistent noise; more would hide the slow noise that matters most. */
const SHAPES_A_WINDOW = 1.5;
const MOST_SHAPES = 20;

/** Slow shapes that span what a pilot of this bandwidth takes for trend: a line, and cosines up to its resolution. */
export function pilotDesign(slots: Float64Array, n: number, pilotH: number): Float64Array[] {
  const cosines = Math.min(MOST_SHAPES, Math.round(SHAPES_A_WINDOW / pilotH), Math.floor(slots.length / 8));
  const waves = Array.from({ length: cosines + 1 }, (_, k) =>
    slots.map((t) => Math.cos((Math.PI * k * t) / n)),
  );
  return [slots.map((t) => t / n), ...waves];
}
