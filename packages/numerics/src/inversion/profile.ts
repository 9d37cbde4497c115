import { countBelow } from '../order.js';
import type { Criterion } from './criterion.js';
import type { Domain } from './domain.js';
import { scanPoints, type SearchRange } from './level-set.js';
import { lowest, minimise, type Solution } from './minimise.js';

/** Beyond this many standard errors the criterion is nearly flat, and a scan needs only its rough height. */
const NEAR = 10;
const [FINE, ROUGH] = [1e-9, 1e-3];

/** The minimum of a criterion over the other parameters, as a function of one. It remembers what it has solved. */
export class Profile {
  private readonly values: number[] = [];
  private readonly solutions: Solution[] = [];

  constructor(
    private readonly criterion: Criterion,
    private readonly parameter: number,
    private readonly domain: Domain,
    private readonly best: Solution,
  ) {
    this.values.push(best.point[parameter]);
    this.solutions.push(best);
  }

  /**
   * Follows the valley outward from the minimum, trying the further `starts` at each point. If there are any, it
   * then comes back in, so that a lower valley found far out is followed as far as it goes.
   */
  explore(range: SearchRange, starts: readonly ArrayLike<number>[]): this {
    for (const side of [-1, 1]) {
      const points = scanPoints(range, side);
      for (const value of points)
        this.solve(value, starts, Math.abs(value - range.centre) > NEAR * range.scale ? ROUGH : FINE);
      if (starts.length > 0) for (const value of points.reverse()) this.solve(value);
    }
    return this;
  }

  /** The solutions that are lower than those beside them. Each leads down to a valley of the criterion. */
  dips(): Solution[] {
    const { solutions } = this;
    return solutions.filter(({ value }, i) =>
      [solutions[i - 1], solutions[i + 1]].every((beside) => value < (beside?.value ?? Infinity)),
    );
  }

  /** Follows another valley from its bottom in both directions, for as long as it is the lowest. */
  include({ point }: Solution): void {
    this.solve(point[this.parameter], [point]);
    const place = countBelow(this.values, point[this.parameter]);
    for (const side of [-1, 1]) {
      for (let i = place + side; i in this.values; i += side) {
        const before = this.solutions[i];
        if (this.solve(this.values[i]) === before) break;
      }
    }
  }

  at(value: number): Solution {
    const place = countBelow(this.values, value);
    return this.values[place] === value ? this.solutions[place] : this.solve(value);
  }

  /** Searches from the solutions on either side. */
  private solve(value: number, starts: readonly ArrayLike<number>[] = [], tolerance = FINE): Solution {
    const place = countBelow(this.values, value);
    const known = this.values[place] === value ? [this.solutions[place]] : [];
    const neighbours = [this.solutions[place - 1], this.solutions[place + known.length]].filter(
      (solution) => solution?.value < Infinity,
    );
    const origins = [
      ...(neighbours.length > 0 ? neighbours : [this.best]).map(({ point }) => point),
      ...starts,
    ];
    const options = { domain: this.domain, held: new Map([[this.parameter, value]]), tolerance };
    const solution = lowest([...known, ...origins.map((start) => minimise(this.criterion, start, options))]);
    this.values.splice(place, known.length, value);
    this.solutions.splice(place, known.length, solution);
    return solution;
  }
}
