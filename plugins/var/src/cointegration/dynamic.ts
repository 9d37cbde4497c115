import { kernelVariance } from '@lagkit/numerics/hac';
import { changesFrom } from '@lagkit/numerics/systems';
import { Relation, type Roles } from './relation.js';

export interface Window {
  readonly lags: number;
  readonly leads: number;
}

/**
 * Dynamic least squares (Saikkonen 1991; Stock and Watson 1993): y[t] on 1, x[t] and the changes dx[t + j] for
 * j = -lags..leads. The covariance is the residuals' long-run variance times (Z'Z)^-1.
 */
export class DynamicRegression extends Relation {
  readonly residuals = this.regression.residuals[0];

  /** `span` is the window whose rows are used, where several are compared on the same rows. */
  constructor(
    roles: Roles,
    n: number,
    private readonly window: Window,
    private readonly weights: Float64Array = Float64Array.of(1),
    span = window,
  ) {
    const extra = roles.regressors.length * (window.lags + window.leads + 1);
    super(roles, span.lags + 1, n - 1 - span.lags - span.leads, extra);
  }

  fit(columns: readonly Float64Array[]): boolean {
    if (!this.load(columns)) return false;
    const { regression, window, first } = this;
    const { regressors } = this.roles;
    for (let c = 0; c < regressors.length; c++) {
      for (let j = -window.lags; j <= window.leads; j++)
        if (!regression.qr.add(changesFrom(columns[regressors[c]], first + j, regression.column)))
          return false;
    }
    if (!regression.solve()) return false;
    this.variance = kernelVariance(this.residuals, this.weights);

    // Changes that drift add to the constant.
    this.centre = this.coefficients[0];
    for (let c = 0, i = regressors.length + 1; c < regressors.length; c++) {
      const x = columns[regressors[c]];
      const drift = (x[x.length - 1] - x[0]) / (x.length - 1);
      for (let j = -window.lags; j <= window.leads; j++)
        this.centre += regression.coefficients[0][i++] * drift;
    }
    return true;
  }
}
