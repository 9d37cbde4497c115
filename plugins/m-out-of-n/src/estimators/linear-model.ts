import {
  InputError,
  roleOptions,
  rolesOf,
  show,
  type OptionValues,
  type Sample,
  type Series,
} from '@lagkit/core';
import { dot, mean } from '@lagkit/numerics';
import { leastSquares } from '@lagkit/numerics/linalg';
import { Design } from '../search/design.js';
import { completeRows, requireCases } from './shared.js';

const { response, regressors, intercept } = roleOptions;
export const modelOptions = { response, regressors, intercept };
export type ModelOptions = OptionValues<typeof modelOptions>;

/** The columns of a regression in a series. The intercept, if there is one, comes first. */
export interface LinearModel {
  readonly names: readonly string[];
  readonly responseColumn: number;
  readonly cases: Int32Array;
  /** The response and the regressors, at the cases. */
  readonly y: Float64Array;
  readonly regressors: readonly Float64Array[];
  /** The least-squares standard error of each coefficient, for errors of unit size. */
  readonly leverages: readonly number[];
  /** Holds the sample that was loaded last. */
  readonly design: Design;
  /** Fills the design. A row that is repeated enters once, with its count as its weight. */
  load(sample: Sample): void;
}

export function linearModel(
  id: string,
  series: Series,
  options: ModelOptions,
  mostTerms: number,
): LinearModel {
  const { response, regressors: terms, intercept, firstRow } = rolesOf(series, options);
  const names = [...(intercept ? ['intercept'] : []), ...terms.map(({ name }) => name)];
  if (names.length === 0 || names.length > mostTerms) {
    throw new InputError({
      code: 'BAD_ROLES',
      message: `${id} takes from 1 to ${mostTerms} terms, the intercept included, but has ${names.length}.`,
      hint: 'Name the regressors.',
    });
  }
  if (firstRow > 0 && !series.regular) {
    throw new InputError({
      code: 'IRREGULAR_NOT_SUPPORTED',
      message: `The times are irregular, so the lags of ${id} have no fixed length.`,
      hint: 'Leave the lags out, or use evenly spaced times.',
    });
  }
  const all = [response, ...terms];
  const isMissing = (row: number) =>
    all.some(({ column, lag }) => Number.isNaN(series.columns[column][row - lag]));
  const cases = completeRows(series, isMissing, firstRow);
  requireCases(id, cases.length, names.length + 2);
  const [y, ...others] = all.map(({ column, lag }) =>
    Float64Array.from(cases, (row) => series.columns[column][row - lag]),
  );

  const design = new Design(cases.length, names.length);
  const counts = new Float64Array(series.length);
  const k = names.length;
  const first = intercept ? 1 : 0;
  return {
    names,
    responseColumn: response.column,
    cases,
    y,
    regressors: others,
    leverages: leveragesOf(others, intercept ? cases.length : 0, names),
    design,
    load({ columns, rows = cases, weights }) {
      const { z } = design;
      for (let i = 0; i < rows.length; i++) counts[rows[i]] += weights ? weights[i] : 1;
      let count = 0;
      for (let i = 0; i < rows.length; i++) {
        const row = rows[i];
        if (counts[row] === 0) continue;
        design.weights[count] = counts[row];
        counts[row] = 0;
        design.y[count] = columns[response.column][row - response.lag];
        if (intercept) z[count * k] = 1;
        for (let j = first; j < k; j++)
          z[count * k + j] = columns[terms[j - first].column][row - terms[j - first].lag];
        count++;
      }
      design.count = count;
      design.size = rows.length;
    },
  };
}

/** `ones` is the length of the intercept's column, or 0. Centring keeps a high level from passing for collinearity. */
function leveragesOf(columns: readonly Float64Array[], ones: number, names: readonly string[]): number[] {
  const centres = columns.map((column) => (ones ? mean(column) : 0));
  const weights = columns.length
    ? leastSquares(columns.map((column, j) => column.map((value) => value - centres[j])))?.weights
    : [];
  if (!weights) {
    throw new InputError({
      code: 'COLLINEAR_COLUMNS',
      message: `The terms ${show(names)} are linearly dependent.`,
      hint: 'Leave out one that is constant, or that the others determine.',
    });
  }
  const ofIntercept = new Float64Array(ones).map((_, i) =>
    weights.reduce((sum, row, j) => sum - centres[j] * row[i], 1 / ones),
  );
  return [...(ones ? [ofIntercept] : []), ...weights].map((row) => Math.sqrt(dot(row, row)));
}

/** Replaces the design's responses by their residuals, so that searches work on the scale of the errors. */
export function subtractFit(design: Design, beta: Float64Array): void {
  for (let i = 0; i < design.count; i++) design.y[i] -= design.index(i, beta);
}

/** The residuals on the data, as an estimator offers them. */
export function residualsOf(model: LinearModel, series: Series, beta: Float64Array) {
  model.load(series);
  subtractFit(model.design, beta);
  return { column: model.responseColumn, rows: model.cases, residuals: model.design.y.slice() };
}
