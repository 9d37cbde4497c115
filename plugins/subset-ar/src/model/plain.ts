/** A d x d matrix as users see it: a list of rows, or a plain number for one series. */
export type PlainMatrix = number | readonly (readonly number[])[];

export function asMatrix(flat: Float64Array, d: number): PlainMatrix {
  return d === 1
    ? flat[0]
    : Array.from({ length: d }, (_, r) => Array.from(flat.subarray(r * d, (r + 1) * d)));
}

export function asMatrices(flat: Float64Array, d: number): PlainMatrix[] {
  return Array.from({ length: flat.length / (d * d) }, (_, a) => asMatrix(flat.subarray(a * d * d), d));
}
