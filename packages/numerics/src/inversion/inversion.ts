import { axesOf, covarianceOf, type Criterion, type Linearisation } from './criterion.js';
import { admits, onBoundary, rangeAlong, type Domain } from './domain.js';
import { endsOf, levelSet, type ConfidenceSet, type SearchRange } from './level-set.js';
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

/** In standard errors. A criterion that still falls this far out has its least value at infinity. */
const FAR_AWAY = 1e3;

/** The regions {point: criterion(point) <= critical value}, and what they say of each parameter. */
export class Inversion {
  private profiles: Section[] | undefined;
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
      return {
        value: 0,
        linearise: () => ({ columns, residual: new Float64Array(point.length), accuracy: 0 }),
      };
    };
    return minimise(flat, this.estimate, { domain: this.space, held }).value === 0;
  }

  /** The least value found by every search that the profiles make. */
  floor(): number {
    this.profile(0);
    return this.minimum().value;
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
      covariance
        ? Math.sqrt(covariance[j][j])
        : Math.abs(axesOf(local, [j])[0]?.[j] ?? (this.estimate[j] || 1)),
    );
  }

  /** Parameter j with the criterion minimised over the others. Its sets are the projections of the regions. */
  profile(j: number): Section {
    return (this.profiles ??= this.survey())[j];
  }

  /** Explores every profile. Each piece of a region holds a valley, so a valley that one profile meets is shown to all. */
  private survey(): Section[] {
    const { criterion, space } = this;
    const scales = this.scales();
    const first = this.minimum();
    const rangeOf = (j: number, valleys: readonly Solution[]): SearchRange => ({
      centre: first.point[j],
      scale: scales[j],
      lower: space.lower?.[j] ?? -Infinity,
      upper: space.upper?.[j] ?? Infinity,
      landmarks: valleys.map(({ point }) => point[j]),
    });
    const profiles = scales.map((_, j) =>
      new Profile(criterion, j, space, first).explore(rangeOf(j, []), space.starts ?? []),
    );

    const valleys = [first];
    for (const start of [
      ...profiles.flatMap((profile) => profile.dips().map(({ point }) => point)),
      ...(space.starts ?? []),
    ]) {
      const distanceTo = (point: ArrayLike<number>) => (valley: Solution) =>
        Math.hypot(...scales.map((scale, j) => (valley.point[j] - point[j]) / scale));
      if (distanceTo(start)(first) > FAR_AWAY) continue;
      const valley = minimise(criterion, start, { domain: space, tolerance: 1e-9 });
      const distances = valleys.map(distanceTo(valley.point));
      if (valley.value === Infinity || distances[0] > FAR_AWAY || Math.min(...distances) < 0.05) continue;
      valleys.push(valley);
      for (const profile of profiles) profile.include(valley);
    }
    this.best = lowest(valleys);
    return profiles.map((profile, j) => this.sectionOf(profile, rangeOf(j, valleys), scales));
  }

  private sectionOf(profile: Profile, range: SearchRange, scales: readonly number[]): Section {
    const valueAt = (x: number): number => profile.at(x).value;
    const setBelow = (critical: number): ConfidenceSet => {
      const set = sublevelSet(valueAt, critical, range);
      const crossings = endsOf(set)
        .filter((x) => x > range.lower && x < range.upper)
        .map((x) => profile.at(x));
      const flags = new Set(set.flags);
      if (crossings.some(({ point }) => onBoundary(this.space, point, scales).includes(true)))
        flags.add('boundary');
      // A search that stopped short leaves the profile too high, and so the set too small.
      if (
        !(set.pieces?.length === 0 ? [this.minimum()] : crossings).every(
          ({ converged, value }) => converged || value === Infinity,
        )
      )
        flags.add('unconverged');
      return flags.size > 0 ? { ...set, flags: [...flags] } : set;
    };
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
function sublevelSet(
  valueAt: (x: number) => number,
  critical: number,
  range: SearchRange,
  nearestOnly = false,
) {
  return levelSet((x) => (critical === Infinity ? -1 : valueAt(x) - critical), range, nearestOnly);
}
