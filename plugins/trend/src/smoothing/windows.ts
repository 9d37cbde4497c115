import { countBelow, dot } from '@lagkit/numerics';
import type { Kernel } from './kernels.js';

/** A local polynomial smoother on the observed slots. */
export interface Smoothing {
  readonly slots: Float64Array;
  /** Half the window's width, in slots: n * h. */
  readonly reach: number;
  readonly kernel: Kernel;
  readonly degree: number;
}

/** The observations from..to-1. */
export type Span = readonly [from: number, to: number];

/** The observations with positive weight at a point. One on the edge by rounding alone counts as on the edge. */
export function windowAt({ slots, reach, kernel }: Smoothing, at: number): Span {
  const edge = reach * (kernel.closed ? 1 + 1e-12 : 1 - 1e-12);
  return [countBelow(slots, at - edge), countBelow(slots, at + edge, true)];
}

/** Emptiness is decided from counts, never from a rounded sum of weights. */
export function isDefined({ degree }: Smoothing, spans: readonly Span[]): boolean {
  return spans.reduce((count, [from, to]) => count + to - from, 0) > degree;
}

/** The weights of the observations in the spans, in order, straight from the definition. O(window). */
export function weightsAt(
  { slots, reach, kernel, degree }: Smoothing,
  at: number,
  spans: readonly Span[],
): Float64Array {
  const distances = new Float64Array(spans.reduce((count, [from, to]) => count + to - from, 0));
  let filled = 0;
  for (const [from, to] of spans) for (let i = from; i < to; i++) distances[filled++] = slots[i] - at;

  const weights = distances.map((distance) => kernel.at(distance / reach));
  let total = 0;
  let centre = 0;
  let spread = 0;
  for (let i = 0; i < filled; i++) total += weights[i];
  for (let i = 0; i < filled; i++) centre += (weights[i] /= total) * distances[i];
  if (degree === 0) return weights;
  // A second pass removes the rounding of the first, which a tight cluster far from the point would magnify.
  for (let i = 0; i < filled; i++) distances[i] -= centre;
  const rounding = dot(weights, distances);
  for (let i = 0; i < filled; i++) spread += weights[i] * (distances[i] -= rounding) ** 2;
  return weights.map((weight, i) => weight * (1 - (centre * distances[i]) / spread));
}
