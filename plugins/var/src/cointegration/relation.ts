import { dot, mean } from '@lagkit/numerics';
import { blankColumns, changesFrom, levelsFrom, SystemRegression } from '@lagkit/numerics/systems';
import type { Coefficients } from '../model/coefficients.js';

/** The roles of a regression's columns, by their positions. */
export interface Roles {
  readonly response: number;
  readonly regressors: readonly number[];
}

/** y = a + b'x + u, with covariance `variance` times the top left of (Z'Z)^-1 for its own regressors Z. */
export abstract class Relation implements Coefficients {
  /** a, then b. */
  readonly coefficients: Float64Array;
  /** The mean of y - b'x. It differs from a where the regression has other terms. */
  centre = NaN;
  protected variance = NaN;
  protected readonly regression: SystemRegression;
  private inverse: Float64Array = new Float64Array(0);

  /** The regression has `rows` rows from `first`, and `extra` regressors after the constant and x. */
  constructor(
    readonly roles: Roles,
    readonly first: number,
    readonly rows: number,
    extra = 0,
  ) {
    this.regression = new SystemRegression(rows, 1, 1 + roles.regressors.length + extra);
    this.coefficients = this.regression.coefficients[0].subarray(0, 1 + roles.regressors.length);
  }

  abstract fit(columns: readonly Float64Array[]): boolean;

  /** Lays out y, the constant and x. */
  protected load(columns: readonly Float64Array[]): boolean {
    const { qr, column, responses } = this.regression;
    const { response, regressors } = this.roles;
    qr.rank = 0;
    qr.add(column.fill(1));
    levelsFrom(columns[response], this.first, responses[0]);
    for (let j = 0; j < regressors.length; j++)
      if (!qr.add(levelsFrom(columns[regressors[j]], this.first, column))) return false;
    return true;
  }

  value(i: number): number {
    return this.coefficients[i];
  }

  prepareErrors(): boolean {
    this.inverse = this.regression.inverseGram();
    return this.variance > 0;
  }

  covariance(i: number, j: number): number {
    return this.variance * this.inverse[i * this.regression.qr.rank + j];
  }
}

/** Ordinary least squares on all n rows, which is consistent but biased. Its errors are not to be used. */
export class StaticRelation extends Relation {
  /** On the rows from the second: the residuals, and then the changes of each x less their mean. */
  readonly errors: readonly Float64Array[];
  readonly residuals = this.regression.residuals[0];

  constructor(roles: Roles, n: number) {
    super(roles, 0, n);
    this.errors = [this.residuals.subarray(1), ...blankColumns(roles.regressors.length, n - 1)];
  }

  fit(columns: readonly Float64Array[]): boolean {
    if (!this.load(columns) || !this.regression.solve()) return false;
    const { regressors } = this.roles;
    for (let j = 0; j < regressors.length; j++) {
      const changes = changesFrom(columns[regressors[j]], 1, this.errors[j + 1]);
      const drift = mean(changes);
      for (let t = 0; t < changes.length; t++) changes[t] -= drift;
    }
    return true;
  }
}

/** Each scaled to a mean square of 1, so that a rule for the bandwidth does not depend on their units. */
export const standardised = (columns: readonly Float64Array[]): Float64Array[] =>
  columns.map((column) => {
    const size = Math.sqrt(dot(column, column) / column.length);
    return column.map((value) => value / size);
  });
