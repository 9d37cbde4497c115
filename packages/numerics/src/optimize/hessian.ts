/** The matrix of second derivatives of f (flat, by rows), by central differences with the given step. */
export function hessian(
  f: (point: number[]) => number,
  point: readonly number[],
  step: number,
): Float64Array {
  const k = point.length;
  const at = (i: number, di: number, j: number, dj: number): number =>
    f(point.map((x, axis) => x + step * ((axis === i ? di : 0) + (axis === j ? dj : 0))));
  const centre = f([...point]);
  const out = new Float64Array(k * k);
  for (let i = 0; i < k; i++) {
    out[i * k + i] = (at(i, 1, i, 0) - 2 * centre + at(i, -1, i, 0)) / step ** 2;
    for (let j = 0; j < i; j++) {
      const mixed = at(i, 1, j, 1) - at(i, 1, j, -1) - at(i, -1, j, 1) + at(i, -1, j, -1);
      out[i * k + j] = out[j * k + i] = mixed / (4 * step ** 2);
    }
  }
  return out;
}
