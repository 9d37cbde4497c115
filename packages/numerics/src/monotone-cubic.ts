/**
 * The monotone cubic through at least three points, with x rising and y not falling (Fritsch and Butland 1984), as in
 * SciPy's PchipInterpolator. It is for arguments from the first x to the last.
 *
 * With widths h and secants m, the slope at an inner point is the weighted harmonic mean of the secants beside it,
 * and at an end the three-point formula, kept from being negative.
 */
export function monotoneCubic(x: readonly number[], y: readonly number[]): (at: number) => number {
  const last = x.length - 1;
  const h = x.slice(1).map((right, i) => right - x[i]);
  const m = h.map((width, i) => (y[i + 1] - y[i]) / width);
  const atEnd = (near: number, far: number): number =>
    Math.max(0, ((2 * h[near] + h[far]) * m[near] - h[near] * m[far]) / (h[near] + h[far]));
  const slopes = x.map((_, i) => {
    if (i === 0) return atEnd(0, 1);
    if (i === last) return atEnd(last - 1, last - 2);
    const [left, right] = [2 * h[i] + h[i - 1], h[i] + 2 * h[i - 1]];
    return m[i - 1] * m[i] === 0 ? 0 : (left + right) / (left / m[i - 1] + right / m[i]);
  });
  return (at) => {
    let i = 0;
    while (i < last - 1 && at >= x[i + 1]) i++;
    const s = (at - x[i]) / h[i];
    const bends = s * (1 - s) * h[i] * ((1 - s) * slopes[i] - s * slopes[i + 1]);
    return y[i] + (y[i + 1] - y[i]) * s * s * (3 - 2 * s) + bends;
  };
}
