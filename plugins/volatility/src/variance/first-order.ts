import type { Recursion, Slopes, Track } from './equation.js';

const { abs } = Math;

/** min(u, 0), with no branch: signs are random. */
const below = (u: number): number => (u - abs(u)) / 2;

/**
 * The power recursion for delta = 2 and one lag of each kind, with the coefficients (omega, a, b, beta, 2). Most fits
 * are of this form, and with its state in registers it runs three times as fast as the general one.
 */
export class FirstOrderRecursion implements Recursion {
  private meanSquare = 0;
  private meanFall = 0;

  constructor(
    private readonly c: Float64Array,
    private readonly track: Track,
  ) {}

  filter(): void {
    const { c } = this;
    const { n, u, h } = this.track;
    const omega = c[0];
    const a = c[1];
    const extra = c[2] - a;
    const beta = c[3];
    let squares = 0;
    let signed = 0;
    for (let t = 0; t < n; t++) {
      squares += u[t] * u[t];
      signed += u[t] * abs(u[t]);
    }
    this.meanSquare = squares / n;
    this.meanFall = (squares - signed) / (2 * n);
    let variance = (h[0] = omega + (a + beta) * this.meanSquare + extra * this.meanFall);
    for (let t = 0; t < n; t++)
      h[t + 1] = variance = omega + u[t] * (a * u[t] + extra * below(u[t])) + beta * variance;
  }

  step(t: number): void {
    const { c } = this;
    const { u, h } = this.track;
    h[t + 1] = c[0] + c[u[t] < 0 ? 2 : 1] * u[t] * u[t] + c[3] * h[t];
  }

  readonly expect = (t: number, share: number): void => {
    const { c } = this;
    const { h } = this.track;
    h[t + 1] = c[0] + ((1 - share) * c[1] + share * c[2] + c[3]) * h[t];
  };

  adjoint({ u: inU, h: inH, coefficients: inC }: Slopes): void {
    const { c, meanSquare, meanFall } = this;
    const { n, u, h } = this.track;
    const a = c[1];
    const extra = c[2] - a;
    const beta = c[3];
    // g is the whole slope in h[t + 1], through its own term and all later ones.
    let g = 0;
    let inOmega = 0;
    let inSquares = 0;
    let inFalls = 0;
    let inBeta = 0;
    for (let t = n - 1; t >= 0; t--) {
      const fall = below(u[t]);
      inSquares += g * u[t] * u[t];
      inFalls += g * fall * fall;
      inBeta += g * h[t];
      inU[t] += 2 * g * (a * u[t] + extra * fall);
      g = inH[t] + beta * g;
      inOmega += g;
    }
    for (let t = 0, share = (2 * g) / n; t < n; t++)
      inU[t] += share * ((a + beta) * u[t] + extra * below(u[t]));
    inC[0] += inOmega;
    inC[1] += inSquares - inFalls + g * (meanSquare - meanFall);
    inC[2] += inFalls + g * meanFall;
    inC[3] += inBeta + g * meanSquare;
  }
}
