import { countBelow, dot, mean, windowSums, type WindowPiece } from '@lagkit/numerics';
import { Blocks } from './blocks.js';
import { isDefined, weightsAt, windowAt, type Smoothing, type Span } from './windows.js';

/** The window at a point, less the observations within `leaveOut` slots of it. */
function spansAt(smoothing: Smoothing, at: number, leaveOut: number | undefined): Span[] {
  const [from, to] = windowAt(smoothing, at);
  if (leaveOut === undefined) return [[from, to]];
  const before: Span = [from, countBelow(smoothing.slots, at - leaveOut - 1e-9)];
  const after: Span = [countBelow(smoothing.slots, at + leaveOut + 1e-9, true), to];
  return [before, after].filter(([start, end]) => start < end);
}

/** The smooth of y at the given points, NaN where it is undefined, in O(N + points log N) for any bandwidth. */
export function smooth(
  smoothing: Smoothing,
  y: Float64Array,
  points: Float64Array,
  leaveOut?: number,
): Float64Array {
  const centre = mean(y);
  const deviations = y.map((value) => value - centre);
  const blocks = new Blocks(smoothing);
  const sums = blocks.runningSums(deviations);
  return points.map((at) => {
    const spans = spansAt(smoothing, at, leaveOut);
    if (!isDefined(smoothing, spans)) return NaN;
    const line = blocks.lineAt(at, spans);
    if (!line) {
      const values = spans.flatMap(([from, to]) => Array.from(deviations.subarray(from, to)));
      return centre + dot(weightsAt(smoothing, at, spans), Float64Array.from(values));
    }
    const [plain, tilted] = blocks.moments(sums, at, spans);
    return centre + line.level * plain + line.slope * tilted;
  });
}

/**
 * The same smooth for many series on the same slots, with the weights worked out once and the sums on SIMD kernels.
 * The smooth must be defined at every point. It writes the first `points.length` entries of `out`.
 */
export function smoother(
  smoothing: Smoothing,
  points: Float64Array,
): (y: Float64Array, out: Float64Array) => void {
  const { degree, kernel } = smoothing;
  const blocks = new Blocks(smoothing);
  const order = blocks.orderFor(degree);
  const direct: { point: number; from: number; weights: Float64Array }[] = [];

  const windows = Array.from(points, (at, point) => {
    const spans = [windowAt(smoothing, at)];
    const line = blocks.lineAt(at, spans);
    const pieces: WindowPiece[] = [];
    if (!line) direct.push({ point, from: spans[0][0], weights: weightsAt(smoothing, at, spans) });
    else {
      blocks.forEachPiece(at, spans, (from, to, shift, expansion) => {
        const coefficients = new Float64Array(order);
        expansion.forEach((coefficient, p) => {
          coefficients[p] += coefficient * (line.level - line.slope * shift);
          if (degree > 0) coefficients[p + kernel.carriers.length] += coefficient * line.slope;
        });
        pieces.push({ from, to, coefficients });
      });
    }
    return pieces;
  });
  const sumWindows = windowSums({ order, basis: blocks.basis(degree), blockEnds: blocks.ends, windows });

  return (y, out) => {
    // The weights sum to 1, so any level can be taken out first; that keeps a high level from costing accuracy.
    const centre = y[y.length >> 1];
    sumWindows(y, centre, out);
    for (const { point, from, weights } of direct) {
      for (let i = 0; i < weights.length; i++) out[point] += weights[i] * (y[from + i] - centre);
    }
    for (let point = 0; point < points.length; point++) out[point] += centre;
  };
}
