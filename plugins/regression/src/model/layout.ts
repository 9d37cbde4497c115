import {
  InputError,
  requireRows,
  restrictionsOf,
  rolesOf,
  show,
  type OptionValues,
  type roleOptions,
  type Series,
  type Term,
} from '@lagkit/core';
import { substitutionFor, type Substitution } from './substitution.js';

/** The constant, as a term that no column holds. */
export const CONSTANT: Term = { name: 'intercept', column: -1, lag: 0 };
const MOST_TERMS = 200;
/** The rows beyond one a term that a long-run variance needs. */
const SPARE_ROWS = 3;

/** Where in a series a regression finds its terms. */
export interface Layout {
  readonly series: Series;
  readonly response: Term;
  /** With the constant first, if there is one. */
  readonly regressors: readonly Term[];
  /** Likewise; none for least squares. */
  readonly instruments: readonly Term[];
  /** The rows that have all their lags. */
  readonly rows: Int32Array;
  readonly substitution: Substitution;
  /** The names of the coefficients that the restrictions leave free. */
  readonly names: readonly string[];
  /** Whether the first free coefficient is that of a constant column. */
  readonly intercept: boolean;
  /** Whether lags of the response are those of the data, whatever the sample. */
  readonly fixedLags: boolean;
}

export type LayoutOptions = Partial<OptionValues<typeof roleOptions>> & {
  readonly restrictions?: readonly string[];
};

const badRoles = (message: string, hint: string): InputError =>
  new InputError({ code: 'BAD_ROLES', message, hint });

export const isOwnLag = ({ response }: Layout, { column }: Term): boolean => column === response.column;

export function layoutOf(series: Series, options: LayoutOptions, fixedLags: boolean): Layout {
  const roles = rolesOf(series, options);
  const { response, firstRow } = roles;
  const constant = roles.intercept ? [CONSTANT] : [];
  const regressors = [...constant, ...roles.regressors];
  const instruments = options.instruments ? [...constant, ...roles.instruments] : [];
  const terms = Math.max(regressors.length, instruments.length);
  const n = series.length - firstRow;

  if (response.lag > 0)
    throw badRoles(
      `The response, ${show(response.name)}, is a lag.`,
      'Name the column, and lag the regressors instead.',
    );
  if (regressors.length === 0)
    throw badRoles('The regression has no terms.', 'Name a regressor, or keep the intercept.');
  if (roles.intercept && roles.regressors.some(({ name }) => name === CONSTANT.name))
    throw badRoles(
      'A regressor is called "intercept", as the constant is.',
      'Rename it, or set intercept=false.',
    );
  if (terms > MOST_TERMS)
    throw badRoles(
      `The regression has ${terms} terms, and the limit is ${MOST_TERMS}.`,
      'Use fewer columns or lags.',
    );
  if (options.instruments && instruments.length < regressors.length) {
    throw badRoles(
      `There are fewer instruments than regressors: ${roles.instruments.length} for ${roles.regressors.length}.`,
      'List every exogenous regressor among the instruments too, and at least one more term for each of the others.',
    );
  }
  requireRows(n, terms + SPARE_ROWS);

  const all = regressors.map(({ name }) => name);
  const substitution = substitutionFor(restrictionsOf(options.restrictions ?? [], all), all.length);
  return {
    series,
    response,
    regressors,
    instruments,
    rows: new Int32Array(n).map((_, i) => firstRow + i),
    substitution,
    names: substitution.free.map((j) => all[j]),
    intercept:
      roles.intercept &&
      substitution.free[0] === 0 &&
      substitution.tied.every(({ slopes }) => slopes[0] === 0),
    fixedLags,
  };
}
