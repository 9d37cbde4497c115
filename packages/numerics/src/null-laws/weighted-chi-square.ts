import { extent } from '../moments.js';
import { findRoot } from '../optimize/root.js';

/** The trapezoid rule's step along the contour, and the last node. */
const [STEP, FARTHEST] = [0.1, 90];

/**
 * P(Q > x) for Q = the sum of weights[i] chi2(degrees), with weights of either sign. With M the moment generating
 * function, it is the integral of M(s) exp(-s x) / (2 pi i s) up any line to the right of 0, and one more than that up
 * a line to the left. Imhof (1961) takes the imaginary axis, where the integrand oscillates. A hyperbola through the
 * saddlepoint (Rice 1980) does not, and keeps the relative accuracy of a far tail.
 */
export function weightedChiSquareTail(weights: Float64Array, degrees: number, x: number): number {
  const [least, greatest] = extent(weights);
  if (greatest <= 0 && x >= 0) return 0;
  if (least >= 0 && x <= 0) return 1;
  if (!Number.isFinite(x)) return x > 0 ? 0 : x < 0 ? 1 : NaN;
  const sum = (term: (weight: number) => number): number =>
    degrees * weights.reduce((total, weight) => total + term(weight), 0);

  // The saddlepoint lies between 0 and the nearest pole of M, on the side of the smaller tail.
  const side = x >= sum((weight) => weight) ? 1 : -1;
  const outermost = side > 0 ? greatest : least;
  const edge = side * outermost > 0 ? (1 - 1e-14) / (2 * outermost) : (-2 - weights.length * degrees) / x;
  const slope = (s: number): number => sum((weight) => weight / (1 - 2 * weight * s)) - x - 1 / s;
  const centre = findRoot(slope, { from: 1e-14 * edge, to: edge }, 1e-12 * Math.abs(edge)) ?? edge;
  const width = (2 * sum((weight) => (weight / (1 - 2 * weight * centre)) ** 2) + centre ** -2) ** -0.5;
  const bend = Math.sign(x) / 2;

  let integral = 0;
  for (let v = 0; v < FARTHEST; v += STEP) {
    const [re, im] = [centre + width * bend * (Math.cosh(v) - 1), width * Math.sinh(v)];
    const [alongRe, alongIm] = [width * bend * Math.sinh(v), width * Math.cosh(v)];
    const logSize =
      -sum((weight) => Math.log((1 - 2 * weight * re) ** 2 + (2 * weight * im) ** 2)) / 4 - re * x;
    const angle = sum((weight) => Math.atan2(2 * weight * im, 1 - 2 * weight * re)) / 2 - im * x;
    const size = (Math.exp(logSize) * Math.hypot(alongRe, alongIm)) / Math.hypot(re, im);
    integral +=
      (v === 0 ? 0.5 : 1) * size * Math.sin(angle + Math.atan2(alongIm, alongRe) - Math.atan2(im, re));
    if (size <= 1e-15 * Math.abs(integral)) break;
  }
  return Math.max(0, Math.min(1, (side > 0 ? 0 : 1) + (STEP * integral) / Math.PI));
}
