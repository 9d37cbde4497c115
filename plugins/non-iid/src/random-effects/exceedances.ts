import type { Sample } from '@lagkit/core';
import { gather, GAUSS_LEGENDRE, mean, variance, type MultiplierLaw, type Random } from '@lagkit/numerics';
import { normalCdf, normalDensity } from '@lagkit/numerics/normal';
import type { Components, Layout, OneWayFit } from './one-way.js';

/** In standard deviations: beyond it a normal tail is below 1e-18. */
const REACH = 9;
const PANELS = 24;

/**
 * Writes E T, Var T and P(T = 0) for the number T of n normal readings in one group that exceed h (Solomon 1989).
 * Given the group's standardised effect x, T is binomial with chance q(x) = Phi((mu + x sqrt(sv) - h) / sqrt(se)).
 * q is almost a step when sv is far above se, so the quadrature covers only the stretch where it is neither 0 nor 1.
 */
export function normalExceedances({ mu, sv, se }: Components, h: number, n: number, out: Float64Array): void {
  const p = normalCdf((mu - h) / Math.sqrt(sv + se));
  const sdV = Math.sqrt(sv);
  const sdE = Math.sqrt(se);
  let p2 = p * p;
  let none = (1 - p) ** n;
  if (sv > 0) {
    const from = Math.max(-REACH, Math.min(REACH, (h - mu - REACH * sdE) / sdV));
    const to = Math.max(-REACH, Math.min(REACH, (h - mu + REACH * sdE) / sdV));
    const half = (to - from) / (2 * PANELS);
    none = normalCdf(from);
    p2 = normalCdf(-to);
    for (let panel = 0; panel < PANELS; panel++) {
      for (const point of GAUSS_LEGENDRE) {
        for (let side = -1; side <= 1; side += 2) {
          const x = from + half * (2 * panel + 1 + side * point[0]);
          const q = normalCdf((mu - h + x * sdV) / sdE);
          const mass = half * point[1] * normalDensity(x);
          p2 += mass * q * q;
          none += mass * (1 - q) ** n;
        }
      }
    }
  }
  out[0] = n * p;
  out[1] = n * p * (1 - p) + n * (n - 1) * Math.max(0, Math.min(p, p2) - p * p);
  out[2] = Math.min(1, none);
}

/** Gives the function that writes the mean and variance of the groups' counts above h, and the share with none. */
export function exceedanceCounter({ response, rows, groupOf, sizes }: Layout, h: number) {
  const counts = new Float64Array(sizes.length);
  return ({ columns }: Sample, out: Float64Array): void => {
    const y = columns[response];
    counts.fill(0);
    for (let j = 0; j < rows.length; j++) counts[groupOf[j]] += Number(y[rows[j]] > h);
    let none = 0;
    for (let i = 0; i < counts.length; i++) none += Number(counts[i] === 0);
    out[0] = mean(counts);
    out[1] = variance(counts);
    out[2] = none / counts.length;
  };
}

/**
 * The wild bootstrap of Thach (1998, section 5.3). With m the plain mean, k = 1 / (1 + n D), al = 1 - sqrt(k) and a
 * multiplier t for each group and each reading:
 *
 *   y* = m + sqrt(1 - k) t[i] (mean[i] - m) + t[i][j] (y - al mean[i] - (1 - al) m)
 */
export class WildReadings {
  private m = NaN;
  private readonly effects: Float64Array;
  private readonly errors: Float64Array;
  private readonly ofGroups: Float64Array;
  private readonly ofReadings: Float64Array;

  constructor(
    private readonly layout: Layout,
    private readonly law: MultiplierLaw,
  ) {
    const [a, N] = [layout.sizes.length, layout.rows.length];
    [this.effects, this.ofGroups, this.errors, this.ofReadings] = [a, a, N, N].map(
      (size) => new Float64Array(size),
    );
  }

  /** Takes the residuals of a sample, given its fit. */
  around({ columns }: Sample, { means, sv, se }: OneWayFit): this {
    const { response, rows, groupOf, sizes } = this.layout;
    const { effects, errors } = this;
    const m = (this.m = mean(gather(columns[response], rows, errors)));
    for (let j = 0; j < rows.length; j++) {
      const i = groupOf[j];
      const k = se / (se + sizes[i] * sv);
      effects[i] = Math.sqrt(1 - k) * (means[i] - m);
      errors[j] = errors[j] - m - (1 - Math.sqrt(k)) * (means[i] - m);
    }
    return this;
  }

  readonly draw = (random: Random, into: Sample): void => {
    const { response, rows, groupOf } = this.layout;
    const { m, effects, errors, ofGroups, ofReadings } = this;
    const y = into.columns[response];
    this.law(random, ofGroups);
    this.law(random, ofReadings);
    for (let j = 0; j < rows.length; j++)
      y[rows[j]] = m + ofGroups[groupOf[j]] * effects[groupOf[j]] + ofReadings[j] * errors[j];
  };
}
