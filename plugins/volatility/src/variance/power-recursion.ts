import { total, type Orders, type Recursion, type Slopes, type Track } from './equation.js';

const { abs, exp, log } = Math;

/**
 * s[t] = omega + sum of (a[i] rise[t - i] + b[i] fall[t - i]) + sum of beta[j] s[t - j], where s = h^(delta / 2), and
 * |u|^delta counts as a rise or a fall by the sign of u. The coefficients are (omega, a, b, beta, delta).
 *
 * Before the sample, h is the mean of u^2, and rises and falls are their own means (Fiorentini, Calzolari and
 * Panattoni 1996; Laurent 2003). Each array here begins with that presample.
 */
export class PowerRecursion implements Recursion {
  private readonly arch: number;
  private readonly garch: number;
  private readonly lead: number;
  private readonly values: readonly Float64Array[];
  private readonly slopes: readonly Float64Array[];
  private meanSquare = 0;
  readonly expect: Recursion['expect'];

  constructor(
    private readonly c: Float64Array,
    private readonly track: Track,
    { arch, garch }: Orders,
    /** Whether delta is fixed at 2. */
    private readonly squares: boolean,
  ) {
    [this.arch, this.garch, this.lead] = [arch, garch, Math.max(arch, garch)];
    const three = () => [0, 1, 2].map(() => new Float64Array(this.lead + track.h.length));
    [this.values, this.slopes] = [three(), three()];
    const [rise, fall] = this.values;
    const expect = (t: number, below: number): void => {
      rise[this.lead + t] = (1 - below) * track.h[t];
      fall[this.lead + t] = below * track.h[t];
      this.advance(t + 1, t + 2);
    };
    this.expect = squares ? expect : undefined;
  }

  filter(): void {
    const { c, lead, values, track } = this;
    const { n, u } = track;
    this.takeIn(0, n);
    let squares = 0;
    let rises = 0;
    let falls = 0;
    for (let t = 0, rise = values[0], fall = values[1]; t < n; t++) {
      squares += u[t] * u[t];
      rises += rise[lead + t];
      falls += fall[lead + t];
    }
    this.meanSquare = squares / n;
    values[0].fill(rises / n, 0, lead);
    values[1].fill(falls / n, 0, lead);
    values[2].fill(this.meanSquare ** (c[c.length - 1] / 2), 0, lead);
    this.advance(0, n + 1);
  }

  step(t: number): void {
    this.takeIn(t, t + 1);
    this.advance(t + 1, t + 2);
  }

  adjoint(slopes: Slopes): void {
    const { c, arch, garch, lead, squares, meanSquare } = this;
    const { n, u, h } = this.track;
    const [rise, fall, s] = this.values;
    const [inRise, inFall, inS] = this.slopes;
    const { u: inU, h: inH, coefficients: inC } = slopes;
    const delta = c[c.length - 1];
    for (const slope of this.slopes) slope.fill(0);

    let inDelta = 0;
    for (let t = n - 1, now = lead + t; t >= 0; t--, now--) {
      const g = inS[now] + (squares ? inH[t] : (2 * inH[t] * h[t]) / (delta * s[now]));
      if (!squares) inDelta -= (inH[t] * h[t] * log(h[t])) / delta;
      inC[0] += g;
      for (let i = 1; i <= arch; i++) {
        inC[i] += g * rise[now - i];
        inC[arch + i] += g * fall[now - i];
        inRise[now - i] += g * c[i];
        inFall[now - i] += g * c[arch + i];
      }
      for (let j = 1; j <= garch; j++) {
        inC[2 * arch + j] += g * s[now - j];
        inS[now - j] += g * c[2 * arch + j];
      }
    }

    const viaRises = total(inRise, 0, lead) / n;
    const viaFalls = total(inFall, 0, lead) / n;
    const inLogStart = total(inS, 0, lead) * s[0];
    const viaSquares = (inLogStart * delta) / (meanSquare * n);
    for (let t = 0, now = lead; t < n; t++, now++) {
      if (u[t] === 0) continue;
      const inLogNews = (inRise[now] + viaRises) * rise[now] + (inFall[now] + viaFalls) * fall[now];
      inU[t] += (inLogNews * delta) / u[t] + viaSquares * u[t];
      if (!squares) inDelta += inLogNews * log(abs(u[t]));
    }
    inC[c.length - 1] += inDelta + (inLogStart * log(meanSquare)) / 2;
  }

  private takeIn(from: number, to: number): void {
    const { c, lead, squares, values } = this;
    const { u } = this.track;
    const delta = c[c.length - 1];
    for (let t = from, rise = values[0], fall = values[1]; t < to; t++) {
      const news = squares ? u[t] * u[t] : exp(delta * log(abs(u[t])));
      // Signs are random, so a product is faster than a branch.
      fall[lead + t] = news * +(u[t] < 0);
      rise[lead + t] = news - fall[lead + t];
    }
  }

  private advance(from: number, to: number): void {
    const { c, arch, garch, lead, squares, values } = this;
    const { h } = this.track;
    const power = 2 / c[c.length - 1];
    for (let now = lead + from, rise = values[0], fall = values[1], s = values[2]; now < lead + to; now++) {
      let sum = c[0];
      for (let i = 1; i <= arch; i++) sum += c[i] * rise[now - i] + c[arch + i] * fall[now - i];
      for (let j = 1; j <= garch; j++) sum += c[2 * arch + j] * s[now - j];
      s[now] = sum;
      h[now - lead] = squares ? sum : exp(power * log(sum));
    }
  }
}
