import betainc from '@stdlib/math-base-special-betainc';
import betaincinv from '@stdlib/math-base-special-betaincinv';
import gammainc from '@stdlib/math-base-special-gammainc';
import gammaincinv from '@stdlib/math-base-special-gammaincinv';

export { default as besselJ1 } from '@stdlib/math-base-special-besselj1';
export { default as logGamma } from '@stdlib/math-base-special-gammaln';

/** P(X > x) for a chi-square variable, with full relative accuracy in the tail. */
export function chiSquareTail(x: number, degrees: number): number {
  return x <= 0 ? 1 : x === Infinity ? 0 : gammainc(x / 2, degrees / 2, true, true);
}

export function chiSquareQuantile(p: number, degrees: number): number {
  return 2 * gammaincinv(p, degrees / 2);
}

export function studentCdf(t: number, degrees: number): number {
  const tail = betainc(degrees / (degrees + t * t), degrees / 2, 0.5) / 2;
  return t < 0 ? tail : 1 - tail;
}

export function studentQuantile(p: number, degrees: number): number {
  const x = betaincinv(2 * Math.min(p, 1 - p), degrees / 2, 0.5);
  return Math.sign(p - 0.5) * Math.sqrt((degrees * (1 - x)) / x);
}
