import besselj1 from '@stdlib/math-base-special-besselj1';
import gammaln from '@stdlib/math-base-special-gammaln';
import betainc from '@stdlib/math-base-special-betainc';
import gammainc from '@stdlib/math-base-special-gammainc';
import { bracketRoot, findRoot } from '../optimize/root.js';

/** The x above 0 at which a monotone function changes sign; `rises` says which way it runs. */
function positiveRoot(f: (x: number) => number, near: number, rises: boolean): number {
  const onLogs = (logX: number): number => f(Math.exp(logX));
  const bracket = bracketRoot(onLogs, Math.log(near), { step: f(near) < 0 === rises ? 0.5 : -0.5 });
  return Math.exp((bracket && findRoot(onLogs, bracket, 1e-15)) ?? NaN);
}

/** P(X > x) for a chi-square variable, with full relative accuracy in the tail. */
export function chiSquareTail(x: number, degrees: number): number {
  return x <= 0 ? 1 : x === Infinity ? 0 : gammainc(x / 2, degrees / 2, true, true);
}

export function chiSquareQuantile(p: number, degrees: number): number {
  if (p === 0 || p === 1) return p === 0 ? 0 : Infinity;
  const excess = (x: number): number =>
    p < 0.5 ? gammainc(x / 2, degrees / 2, true, false) - p : 1 - p - chiSquareTail(x, degrees);
  return positiveRoot(excess, degrees, true);
}

export function studentCdf(t: number, degrees: number): number {
  const tail = betainc(degrees / (degrees + t * t), degrees / 2, 0.5) / 2;
  return t < 0 ? tail : 1 - tail;
}

export function studentQuantile(p: number, degrees: number): number {
  if (p === 0.5) return 0;
  const tail = Math.min(p, 1 - p);
  return (
    Math.sign(p - 0.5) *
    (tail === 0 ? Infinity : positiveRoot((t) => studentCdf(-t, degrees) - tail, 1, false))
  );
}

// The types are spelt out, since these libraries are bundled and their own are not installed with the package.
export const besselJ1: (x: number) => number = besselj1;
export const logGamma: (x: number) => number = gammaln;

/** P(X > x) for an F variable, with full relative accuracy in the tail. */
export function fTail(x: number, numerator: number, denominator: number): number {
  return x <= 0 ? 1 : betainc(denominator / (denominator + numerator * x), denominator / 2, numerator / 2);
}

/** The degrees of freedom need not be whole, so this gives beta quantiles too: (a / b) F(2a, 2b) is the odds of Beta(a, b). */
export function fQuantile(p: number, numerator: number, denominator: number): number {
  return positiveRoot((x) => 1 - p - fTail(x, numerator, denominator), 1, true);
}
