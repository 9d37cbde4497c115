// What a result holds is told from its shape alone, so that any plugin's results can be shown.
import { formatMethod, type OtherInterval, type Pipeline, type Result, type Row } from '@lagkit/core';

export type Kind = 'coverage' | 'forecast' | 'test' | 'curve' | 'estimates';

export function kindOf({ estimates, pipeline, details }: Result): Kind {
  const timed = estimates.length > 0 && estimates.every(({ slot }) => slot !== undefined);
  if (pipeline.verb === 'calibrate') return 'coverage';
  if (pipeline.horizon !== undefined && timed) return 'forecast';
  if (details.nullHypothesis !== undefined) return 'test';
  return timed && estimates.length > byName(estimates).length ? 'curve' : 'estimates';
}

/** Whether the rows are curves against the steps after a shock, off the time axis. */
export const isByHorizon = ({ estimates }: Result): boolean =>
  estimates.length > 0 && estimates.every(({ horizon, slot }) => horizon !== undefined && slot === undefined);

/** The rows of each name, in order of first appearance. */
export function byName(rows: readonly Row[]): Row[][] {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    if (!groups.has(row.name)) groups.set(row.name, []);
    groups.get(row.name)?.push(row);
  }
  return [...groups.values()];
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

/** A list of numbers, in which null marks one that is undefined. */
export const isNumbers = (value: unknown): value is (number | null)[] =>
  Array.isArray(value) && value.every((entry) => typeof entry === 'number' || entry === null);

export const isRow = (value: unknown): value is Row =>
  isRecord(value) &&
  typeof value.name === 'string' &&
  (typeof value.value === 'number' || value.value === null);

export const isRows = (value: unknown): value is Row[] =>
  Array.isArray(value) && value.length > 0 && value.every(isRow);

/** A curve off the time axis: the first list is x, and each other is a line over it. */
export function isLines(value: unknown): value is Record<string, (number | null)[]> {
  const lists = isRecord(value) ? Object.values(value) : [];
  const [x] = lists;
  return (
    lists.length > 1 &&
    isNumbers(x) &&
    x.length > 4 &&
    lists.every((list) => isNumbers(list) && list.length === x.length)
  );
}

/** For each value of a parameter, the least level whose confidence set holds it. */
export interface ConfidenceCurve {
  readonly name: string;
  readonly values: readonly number[];
  readonly levels: readonly (number | null)[];
}

export const isConfidenceCurves = (value: unknown): value is ConfidenceCurve[] =>
  Array.isArray(value) &&
  value.length > 0 &&
  value.every(
    (curve) =>
      isRecord(curve) && typeof curve.name === 'string' && isNumbers(curve.values) && isNumbers(curve.levels),
  );

/** The same for two parameters, on a grid: `levels[j][i]` belongs to `x[i]` and `y[j]`. */
export interface Region {
  readonly names: readonly [string, string];
  readonly x: readonly number[];
  readonly y: readonly number[];
  readonly levels: readonly (readonly (number | null)[])[];
  readonly label?: string;
}

export const isRegion = (value: unknown): value is Region =>
  isRecord(value) &&
  Array.isArray(value.names) &&
  isNumbers(value.x) &&
  isNumbers(value.y) &&
  Array.isArray(value.levels) &&
  value.levels.every(isNumbers);

/** One confidence set of a row. */
export interface Interval extends Omit<OtherInterval, 'method'> {
  readonly method?: string;
}

export const hasLimits = ({ lower, upper, pieces }: Pick<Row, 'lower' | 'upper' | 'pieces'>): boolean =>
  lower !== undefined || upper !== undefined || pieces !== undefined;

/** The main interval method, named as the further ones are: by its id, or in full if another has the same. */
function mainMethod({ interval, otherIntervals = [] }: Pipeline): string | undefined {
  return (
    interval && (otherIntervals.some(({ id }) => id === interval.id) ? formatMethod(interval) : interval.id)
  );
}

/** A row's own limits, then those at further levels or by further methods. */
export function intervalsOf(row: Row, { level, pipeline }: Result): Interval[] {
  const further = row.intervals ?? [];
  const { se, lower, upper, pieces, mcError, flags } = row;
  const own = { level, method: mainMethod(pipeline), se, lower, upper, pieces, mcError, flags };
  return [...(hasLimits(row) ? [own] : []), ...further];
}

/** The parts of a set: none if it is empty. A side with no limit is infinite. */
export function piecesOf({
  lower = -Infinity,
  upper = Infinity,
  pieces,
}: Pick<Row, 'lower' | 'upper' | 'pieces'>): readonly (readonly [number, number])[] {
  return pieces ?? [[lower, upper]];
}

/** The uncertainty of a row, by which to round its numbers; NaN if it has none. */
export function scaleOf({ value, lower = NaN, upper = NaN, se = NaN }: Row): number {
  const spans = [upper - lower, 2 * (upper - (value ?? NaN)), 2 * ((value ?? NaN) - lower), 4 * se];
  return spans.find((span) => span > 0 && span < Infinity) ?? NaN;
}
