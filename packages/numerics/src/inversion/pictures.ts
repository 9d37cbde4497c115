import { evenlySpaced } from '../rows.js';
import { admits } from './domain.js';
import type { Inversion } from './inversion.js';
import { endsOf, type ConfidenceSet, type SearchRange } from './level-set.js';

/** For each value of a parameter, the least confidence level whose set holds it. */
export interface ConfidenceCurve {
  readonly name: string;
  readonly values: readonly number[];
  readonly levels: readonly number[];
}

/** The same for two parameters: `levels[iy][ix]`, or null outside the parameter space. */
export interface ConfidenceRegion {
  readonly names: readonly [string, string];
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly levels: readonly (readonly (number | null)[])[];
  /** Says where the other parameters are fixed, if there are any. */
  readonly label?: string;
}

const rounded = (level: number): number => Math.round(level * 1e6) / 1e6;

/** `count` values that show a set with a margin, or the neighbourhood of the centre where it has no end. */
export function windowAround(set: ConfidenceSet, range: SearchRange, count: number): number[] {
  const { centre, scale, lower, upper } = range;
  const ends = endsOf(set);
  const reach = (end: number | undefined): number => (Number.isFinite(end) ? 1 : 6) * scale;
  const from = Math.min(centre - reach(set.lower), ...ends);
  const to = Math.max(centre + reach(set.upper), ...ends);
  const margin = (to - from) / 5;
  return Array.from(evenlySpaced(Math.max(lower, from - margin), Math.min(upper, to + margin), count));
}

export function confidenceCurveOf(
  name: string,
  values: readonly number[],
  levelAt: (x: number) => number,
): ConfidenceCurve {
  return { name, values, levels: values.map((x) => rounded(levelAt(x))) };
}

/** How to read a criterion as confidence. */
export interface Calibration {
  readonly critical: number;
  /** The least confidence level whose critical value reaches this one. */
  levelOf(value: number): number;
}

export interface SetsRequest extends Calibration {
  readonly names: readonly string[];
  /** Fixes the other parameters at the estimate, where the default minimises over them. */
  readonly slice?: boolean;
  /** The number of points on each curve, and on each side of the region's grid; 0 for no pictures. */
  readonly grid: number;
  /** The two parameters whose region is drawn. */
  readonly pair?: readonly number[];
  /** For that region, where it is read differently from one parameter. */
  readonly region?: Calibration;
}

export interface ConfidenceSets {
  readonly limits: readonly ConfidenceSet[];
  readonly pictures: {
    readonly confidenceCurves?: readonly ConfidenceCurve[];
    readonly region?: ConfidenceRegion;
  };
}

function regionOf(inversion: Inversion, request: SetsRequest, [a, b]: readonly number[]): ConfidenceRegion {
  const { names, grid } = request;
  const { critical, levelOf } = request.region ?? request;
  const { estimate, space } = inversion;
  const scales = inversion.scales([a, b]);
  const [x, y] = [a, b].map((j, axis) => {
    const section = inversion.profile(j);
    if (names.length === 2) return windowAround(section.setBelow(critical), section.range, grid);
    const reach = 1.2 * Math.sqrt(Math.min(critical, 100)) * scales[axis];
    const near = { lower: estimate[j] - reach, upper: estimate[j] + reach };
    return windowAround(near, { ...section.range, centre: estimate[j], scale: scales[axis] }, grid);
  });
  const levelAt = (point: Float64Array): number | null =>
    admits(space, point) ? rounded(levelOf(inversion.valueAt(point))) : null;
  const fixed = names.flatMap((name, j) =>
    j === a || j === b ? [] : `${name} = ${Number(estimate[j].toPrecision(4))}`,
  );
  return {
    names: [names[a], names[b]],
    x,
    y,
    levels: y.map((second) => x.map((first) => levelAt(estimate.with(a, first).with(b, second)))),
    ...(fixed.length > 0 && { label: `slice at ${fixed.join(', ')}` }),
  };
}

/** Each parameter's confidence set and curve, and the region of a pair. */
export function confidenceSets(inversion: Inversion, request: SetsRequest): ConfidenceSets {
  const { names, critical, levelOf, slice, grid, pair } = request;
  const sections = names.map((_, j) => (slice ? inversion.slice(j) : inversion.profile(j)));
  const sets = sections.map((section) => section.setBelow(critical));
  // The profiles share one region, so a part of it that defeats one search may have escaped the others.
  const inDoubt = sets.some(({ flags }) => flags?.includes('unconverged'));
  const limits = sets.map((set) =>
    inDoubt ? { ...set, flags: [...new Set(set.flags).add('unconverged')] } : set,
  );
  if (grid === 0) return { limits, pictures: {} };
  const confidenceCurves = sections.map(({ range, valueAt }, j) =>
    confidenceCurveOf(names[j], windowAround(limits[j], range, grid), (x) => levelOf(valueAt(x))),
  );
  return {
    limits,
    pictures: { confidenceCurves, ...(pair && { region: regionOf(inversion, request, pair) }) },
  };
}
