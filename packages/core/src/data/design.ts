import { extent } from '@lagkit/numerics';
import type { Sample } from '../contracts/sample.js';
import { InputError } from '../errors.js';
import type { Context } from '../methods/method.js';
import { option, type OptionValues } from '../methods/option.js';
import { isNearUnitRoot, neighbourCorrelation } from '../planning/doubts.js';
import { show, suggest } from '../wording.js';
import type { Series } from './series.js';
import { roleOptions, rolesOf, termValues, type Term } from './terms.js';

const MOST_COLUMNS = 200;

/** The options of a regression on one design matrix. */
export const designOptions = {
  response: roleOptions.response,
  regressors: roleOptions.regressors,
  factors: option
    .text('The regressors whose values are labels. Each gives one indicator for every value but its lowest.')
    .list({ min: 0, max: MOST_COLUMNS }),
  intercept: roleOptions.intercept,
};

/** The arrays y and X of one sample. */
export interface DesignArrays {
  readonly y: Float64Array;
  readonly x: readonly Float64Array[];
}

/** Where in a series a regression finds y and X. */
export interface Design {
  readonly response: Term;
  /** One for each column of X. A constant comes first. */
  readonly names: readonly string[];
  readonly intercept: boolean;
  readonly laggedResponse: boolean;
  /** The rows that have all their lags. */
  readonly rows: Int32Array;
  /** Room for the arrays of samples with this many rows, and the function that fills it without allocating. */
  reader(count: number): (sample: Sample) => DesignArrays;
}

/** A term, or with `label` the indicator of one of its values. */
type Column = Term & { readonly label?: number };

const badRoles = (message: string, hint: string): InputError =>
  new InputError({ code: 'BAD_ROLES', message, hint });

function indicatorsOf(term: Term, values: Float64Array, keepsLowest: boolean): Column[] {
  const labels = [...new Set(values)].sort((a, b) => a - b);
  if (labels.length >= 2 && labels.length <= MOST_COLUMNS)
    return labels
      .slice(keepsLowest ? 0 : 1)
      .map((label) => ({ ...term, name: `${term.name}:${label}`, label }));
  throw badRoles(
    `A factor needs from 2 to ${MOST_COLUMNS} different values, and ${show(term.name)} has ${labels.length}.`,
    'Take it out of the factors.',
  );
}

function copyColumn(
  { columns }: Sample,
  { column, lag, label }: Column,
  rows: Int32Array,
  out: Float64Array,
): void {
  const values = columns[column];
  for (let i = 0; i < rows.length; i++) out[i] = values[rows[i] - lag];
  if (label !== undefined) for (let i = 0; i < rows.length; i++) out[i] = out[i] === label ? 1 : 0;
}

/** The design that these options name. With no intercept, the first factor keeps its lowest value too. */
export function designOf(series: Series, options: OptionValues<typeof designOptions>): Design {
  const { response, regressors, intercept, firstRow } = rolesOf(series, options);
  const { factors = [] } = options;
  const termNames = regressors.map(({ name }) => name);
  const stray = factors.find((name) => !termNames.includes(name));
  if (stray !== undefined)
    throw badRoles(`The factor ${show(stray)} is not a regressor.`, suggest(stray, termNames, 'regressors'));
  if (response.lag > 0)
    throw badRoles(
      `The response, ${show(response.name)}, is a lag.`,
      'Name the column, and lag the regressors instead.',
    );

  const firstFactor = regressors.find(({ name }) => factors.includes(name));
  const columns = regressors.flatMap((term): Column[] =>
    factors.includes(term.name)
      ? indicatorsOf(term, termValues(series, term, firstRow), !intercept && term === firstFactor)
      : [term],
  );
  const names = [...(intercept ? ['intercept'] : []), ...columns.map(({ name }) => name)];
  if (names.length === 0 || names.length > MOST_COLUMNS) {
    throw badRoles(
      `The regression has ${names.length} terms, and needs from 1 to ${MOST_COLUMNS}.`,
      names.length === 0 ? 'Name a regressor, or keep the intercept.' : 'Use fewer columns, lags or factors.',
    );
  }
  const repeated = names.find((name, j) => names.indexOf(name) < j);
  if (repeated) throw badRoles(`Two terms are called ${show(repeated)}.`, 'Rename the column.');

  const rows = new Int32Array(series.length - firstRow).map((_, i) => firstRow + i);
  const shift = names.length - columns.length;
  return {
    response,
    names,
    intercept,
    laggedResponse: regressors.some(({ column }) => column === response.column),
    rows,
    reader(count) {
      const arrays = { y: new Float64Array(count), x: names.map(() => new Float64Array(count).fill(1)) };
      return (sample) => {
        const drawn = sample.rows ?? rows;
        copyColumn(sample, response, drawn, arrays.y);
        for (let j = 0; j < columns.length; j++) copyColumn(sample, columns[j], drawn, arrays.x[shift + j]);
        return arrays;
      };
    },
  };
}

/** Keeps one workspace for samples as long as the data, and one for the latest other length. */
export function roomByLength<Room>(
  { rows }: Design,
  roomFor: (count: number) => Room,
): (sample: Sample) => Room {
  let whole: Room | undefined;
  let other: { count: number; room: Room } | undefined;
  return (sample) => {
    const count = (sample.rows ?? rows).length;
    if (count === rows.length) return (whole ??= roomFor(count));
    if (other?.count !== count) other = { count, room: roomFor(count) };
    return other.room;
  };
}

/** The refusal of a design in which this column adds nothing to those before it. */
export function collinearColumn(names: readonly string[], redundant: number, role = 'regressor'): InputError {
  const reason =
    redundant === 0 ? 'zero throughout' : `a linear combination of ${show(names.slice(0, redundant))}`;
  return new InputError({
    code: 'COLLINEAR_COLUMNS',
    message: `The ${role} ${show(names[redundant])} is ${reason}.`,
    hint: 'Leave it out: it adds nothing.',
  });
}

/** Refuses a regression that has too few usable rows. */
export function requireRows(rows: number, needed: number): void {
  if (rows >= needed) return;
  throw new InputError({
    code: 'TOO_SHORT',
    message: `This regression needs at least ${needed} usable rows, but has ${rows}.`,
    hint: 'Supply more rows, or use fewer terms or shorter lags.',
    details: { observations: rows, needed },
  });
}

/** Refuses a fit whose errors are no more than the rounding of the response. */
export function requireErrors(name: string | undefined, response: Float64Array, errors: Float64Array): void {
  const [low, high] = extent(response);
  const largest = Math.max(...extent(errors).map(Math.abs));
  if (largest > 1e-12 * (high - low) + 8 * Number.EPSILON * Math.max(high, -low)) return;
  throw new InputError({
    code: 'EXACT_FIT',
    message: `The model fits ${name === undefined ? 'the response' : show(name)} exactly, so there are no errors to measure.`,
    hint: 'Check that this is the right column, and that no regressor is a copy of it.',
  });
}

/** Lags of the response absorb a unit root, so that the residuals do not show it. This warns of one. */
export function warnOfOwnLags(
  series: Series,
  { laggedResponse, response }: Design,
  warn: Context<unknown>['warn'],
): void {
  if (!laggedResponse || !isNearUnitRoot(neighbourCorrelation(series.columns[response.column], series.slots)))
    return;
  warn(
    'NEAR_UNIT_ROOT',
    `${show(response.name)} is close to a trend or random walk at this length, so limits for its lags cover less than they claim. Try the diff transform.`,
  );
}
