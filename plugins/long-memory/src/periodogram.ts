import { mean } from '@lagkit/numerics';
import { fourierTransform } from '@lagkit/numerics/fft';

/** The first Fourier frequencies above zero, 2 pi j / n for j = 1..count. */
export const fourierFrequencies = (n: number, count: number): Float64Array =>
  new Float64Array(count).map((_, j) => (2 * Math.PI * (j + 1)) / n);

/** -2 log |1 - exp(i lambda)|. Times d, it is the log of the spectrum of fractional noise. */
export const memoryRegressor = (lambda: number): number => -2 * Math.log(2 * Math.sin(lambda / 2));

/** Plans I[j] = |sum of y[t] exp(-i lambda[j] t)|^2 / (2 pi n) at those frequencies, with no padding or taper. */
export function periodogramOf(n: number): (y: Float64Array, out: Float64Array) => void {
  const [complex, transform] = [0, 1].map(() => new Float64Array(2 * n));
  const { forward } = fourierTransform(n);
  return (y, out) => {
    // The mean enters at frequency zero alone, but its rounding error would spread.
    const centre = mean(y);
    for (let t = 0; t < n; t++) complex[2 * t] = y[t] - centre;
    forward(complex, transform);
    for (let j = 1; j <= out.length; j++)
      out[j - 1] = (transform[2 * j] ** 2 + transform[2 * j + 1] ** 2) / (2 * Math.PI * n);
  };
}
