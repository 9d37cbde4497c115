/**
 * For a likelihood whose derivatives are known in coefficients c = map(theta): a function that turns them into
 * derivatives in theta. The map is differenced, which costs nothing beside a pass over the data. It does not allocate.
 */
export function chainRule(map: (theta: Float64Array, coefficients: Float64Array) => void, length: number) {
  const above = new Float64Array(length);
  const below = new Float64Array(length);
  const step = 2 ** -20;
  /** Adds to `out`, from entry `first` on. Theta is as it was on return. */
  return (theta: Float64Array, slopes: Float64Array, out: Float64Array, first = 0): void => {
    for (let i = first; i < theta.length; i++) {
      const x = theta[i];
      theta[i] = x + step;
      map(theta, above);
      theta[i] = x - step;
      map(theta, below);
      theta[i] = x;
      let sum = 0;
      for (let j = 0; j < length; j++) sum += slopes[j] * (above[j] - below[j]);
      out[i] += sum / (2 * step);
    }
  };
}
