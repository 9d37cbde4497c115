// Standard errors of the mean of n influence values L, in the forms of Götze and Künsch (1996).

/** For a replicate made of blocks of l, which are independent: se^2 = the sum of (block sum of L)^2 / n^2. */
export function disjointBlockError(L: Float64Array, l: number): number {
  const n = L.length;
  let squares = 0;
  for (let t = 0; t < n;) {
    let sum = 0;
    for (const end = Math.min(n, t + l); t < end; t++) sum += L[t];
    squares += sum * sum;
  }
  return Math.sqrt(squares) / n;
}

/**
 * For a series: se^2 = the sum, over all n blocks of l round the circle, of (block sum of L)^2 / (n^2 l). That is the
 * Bartlett HAC estimate with bandwidth l, but for the terms that wrap round. O(n).
 */
export function circularBlockError(L: Float64Array, l: number): number {
  const n = L.length;
  let sum = 0;
  for (let t = n - l; t < n; t++) sum += L[t];
  let squares = 0;
  for (let t = 0; t < n; t++) {
    sum += L[t] - L[t < l ? t - l + n : t - l];
    squares += sum * sum;
  }
  return Math.sqrt(squares / l) / n;
}
