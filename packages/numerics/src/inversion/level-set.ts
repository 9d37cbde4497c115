import { findRoot } from '../optimize/root.js';
import { minimiseScalar } from '../optimize/scalar-minimum.js';

/** Where to look for a set of one parameter's values. */
export interface SearchRange {
  readonly centre: number;
  /** About a standard error. */
  readonly scale: number;
  readonly lower: number;
  readonly upper: number;
  /** Further values to look at, such as the bottoms of other valleys. */
  readonly landmarks?: readonly number[];
}

/** It can be spread into a row of a result. */
export interface ConfidenceSet {
  /** They enclose the set, and are absent if it is empty. */
  readonly lower?: number;
  readonly upper?: number;
  /** Given unless the set is one interval. */
  readonly pieces?: readonly (readonly [lower: number, upper: number])[];
  /** Any of `empty`, `disconnected`, `unbounded`, and `boundary` for an end at the edge of the parameter space. */
  readonly flags?: readonly string[];
}

/** The finite ends of a set's pieces. */
export function endsOf({ lower = NaN, upper = NaN, pieces }: ConfidenceSet): number[] {
  return (pieces?.flat() ?? [lower, upper]).filter(Number.isFinite);
}

/** In standard errors from the centre. A set that holds the last is taken to be unbounded. */
const DISTANCES = [0.5, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32, 64, 128, 256, 1e3, 1e4, 1e6];

/** The points of the scan on one side (-1 or 1) of the centre, from near to far. */
export function scanPoints(
  { centre, scale, lower, upper, landmarks = [] }: SearchRange,
  side: number,
): number[] {
  const step = side * Math.min(scale, (upper - lower) / 16);
  const end = side < 0 ? lower : upper;
  return [...new Set([...DISTANCES.map((distance) => centre + distance * step), ...landmarks, end])]
    .filter((x) => Number.isFinite(x) && side * (x - centre) > 0 && side * (end - x) >= 0)
    .sort((a, b) => side * (a - b));
}

interface Probe {
  readonly x: number;
  readonly excess: number;
}

/** Adds the turning points of the dips outside the set and the humps inside it, which could hide a piece or a gap. */
function withTurningPoints(excessAt: (x: number) => number, scan: readonly Probe[]): Probe[] {
  const turns = scan.slice(1, -1).flatMap(({ excess }, i) => {
    const [left, right] = [scan[i], scan[i + 2]];
    const sign = excess > 0 ? 1 : -1;
    const depths = [sign * (left.excess - excess), sign * (right.excess - excess)];
    if (!(Math.min(...depths) >= 0 && Math.max(...depths) > 1e-3 * Math.abs(excess))) return [];
    const turn = minimiseScalar((x) => sign * excessAt(x), left.x, right.x, 1e-4 * (right.x - left.x));
    return [{ x: turn.point, excess: sign * turn.value }];
  });
  return [...scan, ...turns].sort((a, b) => a.x - b.x);
}

/** The set made of these ascending pieces. `atEdge` says that one ends at the edge of the parameter space. */
export function setOfPieces(pieces: NonNullable<ConfidenceSet['pieces']>, atEdge: boolean): ConfidenceSet {
  if (pieces.length === 0) return { pieces, flags: ['empty'] };
  const [lower, upper] = [pieces[0][0], pieces[pieces.length - 1][1]];
  const flags = [
    ...(pieces.length > 1 ? ['disconnected'] : []),
    ...(upper - lower === Infinity ? ['unbounded'] : []),
    ...(atEdge ? ['boundary'] : []),
  ];
  return { lower, upper, ...(pieces.length > 1 && { pieces }), ...(flags.length > 0 && { flags }) };
}

/**
 * The set {x: excess(x) <= 0}. It scans outward from the centre to the ends of the range, past the first crossing, and
 * finds each crossing by Brent's method. The excess should be on the scale of a test statistic, and may be Infinity.
 * With `nearestOnly`, it keeps just the piece nearest to the centre.
 */
export function levelSet(
  excessAt: (x: number) => number,
  range: SearchRange,
  nearestOnly = false,
): ConfidenceSet {
  const { centre, scale, lower, upper } = range;
  const points = [...scanPoints(range, -1).reverse(), centre, ...scanPoints(range, 1)];
  const probes = withTurningPoints(
    excessAt,
    points.map((x) => ({ x, excess: excessAt(x) })),
  );

  const ends = probes[0].excess <= 0 ? [lower] : [];
  probes.slice(1).forEach((to, i) => {
    const from = probes[i];
    if (from.excess <= 0 === to.excess <= 0) return;
    const bracket = { from: from.x, to: to.x, atFrom: from.excess, atTo: to.excess };
    ends.push(findRoot(excessAt, bracket, 1e-9 * Math.min(scale, to.x - from.x)) ?? NaN);
  });
  if (ends.length % 2 === 1) ends.push(upper);

  let pieces = Array.from({ length: ends.length / 2 }, (_, i) => [ends[2 * i], ends[2 * i + 1]] as const);
  const distance = ([from, to]: readonly number[]): number => Math.max(from - centre, centre - to);
  if (nearestOnly) pieces = pieces.sort((a, b) => distance(a) - distance(b)).slice(0, 1);
  // An end at which the excess is not zero is a bound, or the last point at which the excess is defined.
  const isEdge = (x: number): boolean =>
    Number.isFinite(x) &&
    (x === lower || x === upper || excessAt(x + 1e-6 * scale) + excessAt(x - 1e-6 * scale) === Infinity);
  return setOfPieces(pieces, pieces.flat().some(isEdge));
}
