import { anyReal, positive, probabilities, type Domain } from '@lagkit/numerics/likelihood';

/** A variance may fall to this share of the sample's. At zero the likelihood would be infinite. */
const VARIANCE_FLOOR = 1e-6;

/** A coefficient, with one entry in theta for each regime, or one for all. */
export interface Coefficient {
  readonly name: string;
  readonly switches: boolean;
}

/**
 * theta holds each row of the transition matrix without its last entry off the diagonal, then the level, the slopes
 * and the variance.
 */
export class Parameters {
  readonly names: string[] = [];
  readonly domains: Domain[] = [];
  /** For each coefficient, its index in theta under each regime. */
  readonly level: readonly number[] | undefined;
  readonly slopes: readonly (readonly number[])[];
  readonly variance: readonly number[];
  private readonly switching: (readonly number[])[] = [];

  constructor(
    readonly regimes: number,
    level: Coefficient | undefined,
    slopes: readonly Coefficient[],
    switchingVariance: boolean,
  ) {
    for (let i = 0; i < regimes; i++) {
      for (let j = 0; j < regimes; j++) if (j !== this.omitted(i)) this.names.push(`p${i}${j}`);
      this.domains.push(probabilities(regimes - 1));
    }
    this.level = level && this.add(level, anyReal);
    this.slopes = slopes.map((slope) => this.add(slope, anyReal));
    this.variance = this.add({ name: 'sigma2', switches: switchingVariance }, positive(VARIANCE_FLOOR, 1e4));
  }

  readTransitions(theta: Float64Array, out: Float64Array): Float64Array {
    const { regimes } = this;
    for (let i = 0, at = 0; i < regimes; i++) {
      let left = 1;
      for (let j = 0; j < regimes; j++) if (j !== this.omitted(i)) left -= out[i * regimes + j] = theta[at++];
      out[i * regimes + this.omitted(i)] = left;
    }
    return out;
  }

  writeTransitions(entry: (i: number, j: number) => number, theta: Float64Array): void {
    for (let i = 0, at = 0; i < this.regimes; i++)
      for (let j = 0; j < this.regimes; j++) if (j !== this.omitted(i)) theta[at++] = entry(i, j);
  }

  /** Numbers the regimes upwards: by variance if asked and that switches, or by the first coefficient that does. */
  relabel(theta: Float64Array, byVariance: boolean): void {
    const { regimes, switching, variance } = this;
    const key = byVariance && switching.includes(variance) ? variance : switching[0];
    const old = theta.slice();
    const order = key.map((_, r) => r).sort((a, b) => old[key[a]] - old[key[b]]);
    if (order.every((from, r) => from === r)) return;
    const transitions = this.readTransitions(old, new Float64Array(regimes * regimes));
    this.writeTransitions((i, j) => Math.max(0, transitions[order[i] * regimes + order[j]]), theta);
    for (const places of switching) order.forEach((from, r) => (theta[places[r]] = old[places[from]]));
  }

  private omitted(row: number): number {
    return this.regimes - (row === this.regimes - 1 ? 2 : 1);
  }

  private add({ name, switches }: Coefficient, domain: Domain): number[] {
    const first = this.names.length;
    const places = Array.from({ length: this.regimes }, (_, r) => first + (switches ? r : 0));
    for (let r = 0; r < (switches ? this.regimes : 1); r++) {
      this.names.push(switches ? `${name}[${r}]` : name);
      this.domains.push(domain);
    }
    if (switches) this.switching.push(places);
    return places;
  }
}
