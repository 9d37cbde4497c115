// Small dense matrices, flat and by rows. Nothing here allocates, and `out` must not be one of the inputs.

/** out = A B, for A of `rows` x `inner` and B of `inner` x `columns`. With one size given, all are square. */
export function multiply(
  a: Float64Array,
  b: Float64Array,
  out: Float64Array,
  rows: number,
  inner = rows,
  columns = rows,
): Float64Array {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      let sum = 0;
      for (let m = 0; m < inner; m++) sum += a[i * inner + m] * b[m * columns + j];
      out[i * columns + j] = sum;
    }
  }
  return out;
}

/** out = A B', for A of `rows` x `inner` and B of `columns` x `inner`. */
export function multiplyByTranspose(
  a: Float64Array,
  b: Float64Array,
  out: Float64Array,
  rows: number,
  inner = rows,
  columns = rows,
): Float64Array {
  for (let i = 0; i < rows; i++) {
    for (let j = 0; j < columns; j++) {
      let sum = 0;
      for (let m = 0; m < inner; m++) sum += a[i * inner + m] * b[j * inner + m];
      out[i * columns + j] = sum;
    }
  }
  return out;
}

/** out = A', for A of `rows` x `columns`. */
export function transpose(a: Float64Array, out: Float64Array, rows: number, columns = rows): Float64Array {
  for (let i = 0; i < rows; i++) for (let j = 0; j < columns; j++) out[j * rows + i] = a[i * columns + j];
  return out;
}

/** Overwrites A with (A + A') / 2. */
export function symmetrise(a: Float64Array, k: number): Float64Array {
  for (let i = 0; i < k; i++)
    for (let j = 0; j < i; j++) a[i * k + j] = a[j * k + i] = (a[i * k + j] + a[j * k + i]) / 2;
  return a;
}

export function setIdentity(out: Float64Array, k: number): Float64Array {
  for (let i = 0; i < k; i++) for (let j = 0; j < k; j++) out[i * k + j] = i === j ? 1 : 0;
  return out;
}

/** x' A x, for A of k x k. */
export function quadraticForm(a: Float64Array, k: number, x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < k; i++) for (let j = 0; j < k; j++) sum += x[i] * a[i * k + j] * x[j];
  return sum;
}
