import { axesOf, covarianceOf, type Criterion, type Linearisation } from './criterion.js';
import { admits, rangeAlong, type Domain } from './domain.js';
import { levelSet, type ConfidenceSet, type SearchRange } from './level-set.js';
import { lowest, minimise, type Solution } from './minimise.js';
import { Profile } from './profile.js';

/** Where the parameters may lie, and where to look for them. */
export interface ParameterSpace extends Domain {
  /** Points from which to search besides the estimate, for a criterion with several valleys. */
  readonly starts?: readonly (readonly number[])[];
}

/** A criterion seen along one parameter. */
export interface Section {
  readonly range: SearchRange;
  valueAt(x: number): number;
  /** Where the criterion is at most `critical`. */
  setBelow(critical: number): ConfidenceSet;
}

/** The regions {point: criterion(point) <= critical value}, and what they say of each parameter. */
export class Inversion {
  private readonly profiles = new Map<number, Section>();
  private best: Solution | undefined;

  /** The estimate should be near the minimum of the criterion, which must be finite there. */
  constructor(
    private readonly criterion: Criterion,
    readonly estimate: Float64Array,
    readonly space: ParameterSpace = {},
  ) {}

  /** The criterion, and Infinity outside the parameter space. */
  valueAt(point: Float64Array): number {
    return admits(this.space, point) ? this.criterion(point).value : Infinity;
  }

  /** Whether some point of the parameter space has these values. */
  allows(held: ReadonlyMap<number, number>): boolean {
    const flat: Criterion = (point) => {
      const columns = Array.from(point, (_, j) => new Float64Array(point.length).fill(1, j, j + 1));
      return { value: 0, linearise: () => ({ columns, residual: new Float64Array(point.length), accuracy: 0 }) };
    };
    return minimise(flat, this.estimate, { domain: this.space, held }).value === 0;
  }

  /** The least value found, with the `held` parameters fixed. */
  minimum(held?: ReadonlyMap<number, number>): Solution {
    const search = (): Solution =>
      lowest(
        [this.estimate, ...(this.space.starts ?? [])].map((start) =>
          minimise(this.criterion, start, { domain: this.space, held, tolerance: 1e-12 }),
        ),
      );
    return held ? search() : (this.best ??= search());
  }

  /** The standard errors that the curvature at the estimate gives, when only the `free` parameters may move. */
  scales(free = Array.from(this.estimate, (_, j) => j)): number[] {
    const local: Linearisation = this.criterion(this.estimate).linearise();
    const covariance = covarianceOf(local, free);
    return free.map((j) =>
      covariance ? Math.sqrt(covariance[j][j]) : Math.abs(axesOf(local, [j])[0]?.[j] ?? (this.estimate[j] || 1)),
    );
  }

  /** Parameter j with the criterion minimised over the others. Its sets are the projections of the regions. */
  profile(j: number): Section {
    const known = this.profiles.get(j);
    if (known) return known;
    const { lower, upper, starts = [] } = this.space;
    const best = this.minimum();
    const range = {
      centre: best.point[j],
      scale: this.scales()[j],
      lower: lower?.[j] ?? -Infinity,
      upper: upper?.[j] ?? Infinity,
    };
    const profile = new Profile(this.criterion, j, this.space, best).explore(range, starts);
    const valueAt = (x: number): number => profile.at(x).value;
    const setBelow = (critical: number): ConfidenceSet => {
      const set = sublevelSet(valueAt, critical, range);
      const ends = set.pieces?.flat() ?? [set.lower ?? NaN, set.upper ?? NaN];
      // A search that stopped short leaves the profile too high, and so the set too small.
      const crossings = ends.filter((x) => x > range.lower && x < range.upper);
      const sound = best.converged && crossings.every((x) => profile.at(x).converged);
      return sound ? set : { ...set, flags: [...(set.flags ?? []), 'unconverged'] };
    };
    this.profiles.set(j, { range, valueAt, setBelow });
    return { range, valueAt, setBelow };
  }

  /** Parameter j with the others fixed at the estimate. Its sets stop at the first crossing on either side. */
  slice(j: number): Section {
    const { estimate } = this;
    const range = { centre: estimate[j], scale: this.scales([j])[0], ...rangeAlong(this.space, estimate, j) };
    const valueAt = (x: number): number => this.valueAt(estimate.with(j, x));
    return {
      range,
      valueAt,
      setBelow(critical) {
        const set = sublevelSet(valueAt, critical, range, true);
        return estimate.length > 1 ? { ...set, flags: ['conditional', ...(set.flags ?? [])] } : set;
      },
    };
  }
}

/** An infinite critical value admits every point. */
function sublevelSet(valueAt: (x: number) => number, critical: number, range: SearchRange, nearestOnly = false) {
  return levelSet((x) => (critical === Infinity ? -1 : valueAt(x) - critical), range, nearestOnly);
}
