import type { Sample } from '../contracts/sample.js';
import { InputError } from '../errors.js';
import { option, type OptionValues } from '../methods/option.js';
import { show, suggest } from '../wording.js';
import type { Series } from './series.js';

const MAX_TERMS = 1000;

const terms = (description: string) => option.text(description).list({ min: 0, max: MAX_TERMS });

/** The options by which every regression gives columns their roles. A method spreads those it uses into its own. */
export const roleOptions = {
  response: option.text('The column to explain. By default the first.'),
  regressors: terms('Terms such as x, y@1 (a lag) or y@1..3. By default the other columns.'),
  instruments: terms('Terms, as for the regressors, that are uncorrelated with the errors.'),
  intercept: option.boolean('Adds a constant term.').default(true),
};

/** A column at a lag. */
export interface Term {
  readonly name: string;
  readonly column: number;
  readonly lag: number;
}

export interface Roles {
  readonly response: Term;
  readonly regressors: readonly Term[];
  readonly instruments: readonly Term[];
  readonly intercept: boolean;
  /** The longest lag: the rows before it cannot be used. */
  readonly firstRow: number;
}

const LAGGED = /^(.*)@(\d+)(?:\.\.(\d+))?$/s;

function termsOf({ names, length }: Series, text: string): Term[] {
  const [, name, from = '0', to = from] = (names.includes(text) ? null : LAGGED.exec(text)) ?? [text, text];
  const column = names.indexOf(name);
  if (column < 0) {
    throw new InputError({
      code: 'UNKNOWN_COLUMN',
      message: `The data have no column ${show(name)}.`,
      hint: suggest(name, names, 'columns'),
    });
  }
  const [first, last] = [Number(from), Number(to)];
  if (first > last || last >= length) {
    throw new InputError({
      code: 'LAG_TOO_LARGE',
      message: `The lags of ${show(text)} do not fit a series of ${length} observations.`,
      hint: `Write the shorter lag first, and keep both below ${length}.`,
    });
  }
  return Array.from({ length: last - first + 1 }, (_, i) => first + i).map((lag) => ({
    name: lag ? `${name}@${lag}` : name,
    column,
    lag,
  }));
}

function requireFew(lists: readonly Term[][]): Term[] {
  const count = lists.reduce((sum, { length }) => sum + length, 0);
  if (count <= MAX_TERMS) return lists.flat();
  throw new InputError({
    code: 'BAD_ROLES',
    message: `A role has ${count} terms, and the limit is ${MAX_TERMS}.`,
    hint: 'Use fewer columns or lags.',
  });
}

/** Finds the columns and lags that a regression's options name. */
export function rolesOf(series: Series, options: Partial<OptionValues<typeof roleOptions>>): Roles {
  const expand = (texts: readonly string[]): Term[] => requireFew(texts.map((text) => termsOf(series, text)));
  const [response, ...extra] = termsOf(series, options.response ?? series.names[0]);
  const instruments = expand(options.instruments ?? []);
  const isOther = (name: string): boolean => ![response, ...instruments].some((term) => term.name === name);
  const regressors = expand(options.regressors ?? series.names.filter(isOther));
  if (extra.length > 0 || [...regressors, ...instruments].some(({ name }) => name === response.name)) {
    throw new InputError({
      code: 'BAD_ROLES',
      message: `The response, ${show(response.name)}, must be one term, and cannot explain itself.`,
      hint: `For its own past, write ${response.name}@1.`,
    });
  }
  for (const list of [regressors, instruments]) {
    const repeated = list.find(({ name }, i) => list.findIndex((term) => term.name === name) < i);
    if (!repeated) continue;
    throw new InputError({
      code: 'BAD_ROLES',
      message: `${show(repeated.name)} is named twice among the ${list === regressors ? 'regressors' : 'instruments'}.`,
      hint: 'Name each term once.',
    });
  }
  const firstRow = [response, ...regressors, ...instruments].reduce(
    (longest, { lag }) => Math.max(longest, lag),
    0,
  );
  return { response, regressors, instruments, intercept: options.intercept ?? true, firstRow };
}

/** A term's values on the usable rows: a view of the sample, not a copy. */
export function termValues({ columns }: Sample, { column, lag }: Term, firstRow: number): Float64Array {
  return columns[column].subarray(firstRow - lag, columns[column].length - lag);
}
