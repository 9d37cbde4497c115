import { dot, subtractMultiple, type RandomStreams } from '@lagkit/numerics';
import type { Design } from './design.js';
import { Steps } from './steps.js';

export const TURN = 2 * Math.PI;
/** Angles that differ by no more than their rounding are equal. */
const SAME_ANGLE = 1e-13;
/** A climb ends after this many sweeps without gain, for each free coefficient. */
const PATIENCE = 2;

function onCircle(angle: number): number {
  const turned = angle - TURN * Math.floor(angle / TURN);
  return turned > TURN - SAME_ANGLE ? 0 : turned;
}

/**
 * Maximises the score, the sum of w_i y_i 1{z_i' beta >= 0} with y_i = +1 or -1, over |beta| = 1. On any circle each
 * row counts along one arc, so one sort gives the score all the way round. With two free coefficients that is exact.
 * With more, it climbs along random great circles from several starts.
 */
export class HalfSpaces {
  /** The best point of the last search. */
  readonly best: Float64Array;
  /** The score along the last circle swept. */
  readonly steps: Steps;
  /** The circle is `centre` + `radius` (u cos t + v sin t). */
  private readonly centre: Float64Array;
  private readonly u: Float64Array;
  private readonly v: Float64Array;
  private readonly point: Float64Array;
  private radius = 1;

  /** `scales` are the sizes of the regressors, so that random directions weigh them alike. */
  constructor(
    private readonly design: Design,
    private readonly scales: readonly number[],
    private readonly random: RandomStreams,
  ) {
    const vector = () => new Float64Array(design.k);
    [this.best, this.centre, this.u, this.v, this.point] = [0, 1, 2, 3, 4].map(vector);
    this.steps = new Steps(design.capacity);
  }

  scoreAt(beta: Float64Array): number {
    const { design } = this;
    let score = 0;
    for (let i = 0; i < design.count; i++)
      if (design.index(i, beta) >= 0) score += design.weights[i] * design.y[i];
    return score;
  }

  /** The best score with the `held` coefficients fixed. The first of the `starts` is the free part of `values`. */
  search(held: readonly number[], values: Float64Array, starts: number): number {
    const { centre, u, v, point, best } = this;
    const { k } = this.design;
    const free = k - held.length;
    for (let j = 0; j < k; j++) centre[j] = held.includes(j) ? values[j] : 0;
    const rest = 1 - dot(centre, centre);
    if (free === 0) return rest < 1 ? this.scoreAt(centre) : -Infinity;
    if (rest < -1e-12) return -Infinity;
    this.radius = Math.sqrt(Math.max(0, rest));

    if (free <= 2) {
      u.fill(0);
      v.fill(0);
      for (let j = 0, found = 0; j < k; j++) if (!held.includes(j)) (found++ === 0 ? u : v)[j] = 1;
      if (free === 2) return this.sweep(best);
      return Math.max(this.scoreAt(this.place(0, point)), this.scoreAt(this.place(Math.PI, point)));
    }
    let highest = -Infinity;
    this.random.seek(0);
    for (let start = 0; start < starts; start++) {
      for (let j = 0; j < k; j++) u[j] = values[j] - centre[j];
      if (start > 0 || dot(u, u) === 0) this.drawDirection(held, u);
      const score = this.climb(held, free);
      if (score <= highest) continue;
      highest = score;
      best.set(point);
    }
    return highest;
  }

  /** From the direction u. It leaves its best in `point`. */
  private climb(held: readonly number[], free: number): number {
    const { centre, u, v, point } = this;
    let score = -Infinity;
    for (let idle = 0; idle < PATIENCE * free; idle++) {
      normalise(u);
      this.drawDirection(held, v);
      subtractMultiple(v, dot(u, v), u);
      normalise(v);
      const found = this.sweep(point);
      if (found > score) idle = -1;
      score = found;
      if (this.radius === 0) break;
      for (let j = 0; j < u.length; j++) u[j] = point[j] - centre[j];
    }
    return score;
  }

  private drawDirection(held: readonly number[], into: Float64Array): void {
    for (let j = 0; j < into.length; j++)
      into[j] = held.includes(j) ? 0 : this.random.normal() / this.scales[j];
  }

  /** The best score on the circle. Writes the middle of its first arc, counting from the smallest breakpoint. */
  private sweep(into: Float64Array): number {
    const { design, steps, centre, u, v, radius } = this;
    steps.clear();
    for (let i = 0; i < design.count; i++) {
      const weight = design.weights[i] * design.y[i];
      const offset = design.index(i, centre);
      const along = radius * design.index(i, u);
      const across = radius * design.index(i, v);
      const amplitude = Math.sqrt(along * along + across * across);
      if (offset >= amplitude) steps.addEverywhere(weight);
      else if (offset > -amplitude) {
        const phase = Math.atan2(across, along);
        const half = offset === 0 ? Math.PI / 2 : Math.acos(-offset / amplitude);
        steps.add(onCircle(phase - half), onCircle(phase + half), weight);
      }
    }
    steps.finish(SAME_ANGLE);
    const arc = steps.highest(Math.min(1, steps.count));
    const end = arc < steps.count ? steps.upper(arc) : steps.upper(0) + TURN;
    this.place(arc > 0 ? (steps.lower(arc) + end) / 2 : 0, into);
    return steps.heights[arc];
  }

  private place(angle: number, into: Float64Array): Float64Array {
    const { centre, u, v, radius } = this;
    const cos = radius * Math.cos(angle);
    const sin = radius * Math.sin(angle);
    for (let j = 0; j < into.length; j++) into[j] = centre[j] + cos * u[j] + sin * v[j];
    return into;
  }
}

function normalise(x: Float64Array): void {
  const length = Math.sqrt(dot(x, x));
  for (let j = 0; j < x.length; j++) x[j] /= length;
}
