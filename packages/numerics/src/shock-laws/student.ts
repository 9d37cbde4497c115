import { logGamma, studentCdf, studentQuantile } from '../special/index.js';
import { drawGamma } from './gamma.js';
import type { ShockLaw } from './law.js';

/** Student's t on nu > 2 degrees of freedom, times sqrt((nu - 2) / nu). */
export function studentShocks(nu: number): ShockLaw {
  const scale = Math.sqrt((nu - 2) / nu);
  const constant = logGamma((nu + 1) / 2) - logGamma(nu / 2) - Math.log(Math.PI * (nu - 2)) / 2;
  return {
    logDensity: (z) => constant - ((nu + 1) / 2) * Math.log1p((z * z) / (nu - 2)),
    slope: (z) => (-(nu + 1) * z) / (nu - 2 + z * z),
    cdf: (z) => studentCdf(z / scale, nu),
    quantile: (p) => scale * studentQuantile(p, nu),
    draw: (random) => random.normal() * Math.sqrt((nu - 2) / (2 * drawGamma(random, nu / 2))),
    meanAbs: () => (2 * (nu - 2) * Math.exp(constant)) / (nu - 1),
    tailIndex: nu,
  };
}

/**
 * The skewed t of Fernandez and Steel (1998), standardised: z = (v - m) / s, where v is that t stretched by xi above
 * zero and by 1 / xi below. xi < 1 gives the longer tail to the left.
 */
export function skewStudentShocks(nu: number, xi: number): ShockLaw {
  const t = studentShocks(nu);
  const m = t.meanAbs() * (xi - 1 / xi);
  const s = Math.sqrt(xi * xi + 1 / (xi * xi) - 1 - m * m);
  const height = 2 / (xi + 1 / xi);
  const constant = Math.log(s * height);
  const below = 1 / (1 + xi * xi);
  const shrink = (v: number): number => (v < 0 ? xi : 1 / xi);
  return {
    logDensity(z) {
      const v = s * z + m;
      return constant + t.logDensity(v * shrink(v));
    },
    slope(z) {
      const v = s * z + m;
      return s * shrink(v) * t.slope(v * shrink(v));
    },
    cdf(z) {
      const v = s * z + m;
      return v < 0 ? 2 * below * t.cdf(v * xi) : 1 - 2 * (1 - below) * t.cdf(-v / xi);
    },
    quantile(p) {
      const v = p < below ? t.quantile(p / (2 * below)) / xi : -xi * t.quantile((1 - p) / (2 * (1 - below)));
      return (v - m) / s;
    },
    draw: (random) => (Math.abs(t.draw(random)) * (random.uniform() < below ? -1 / xi : xi) - m) / s,
    meanAbs() {
      // E|z| = 2 E max(m - v, 0) / s, mirrored if need be so that m <= 0. The t's partial mean has a closed form.
      const lean = Math.min(xi, 1 / xi);
      const a = -Math.abs(m) * lean;
      const shortfall = a * t.cdf(a) + ((nu - 2 + a * a) / (nu - 1)) * Math.exp(t.logDensity(a));
      return (2 * height * shortfall) / (lean * lean * s);
    },
    tailIndex: nu,
  };
}
