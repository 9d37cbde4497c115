import {
  InputError,
  option,
  roleOptions,
  rolesOf,
  show,
  termValues,
  type OptionValues,
  type Series,
} from '@lagkit/core';
import { centred, dot, extent, mean, subtractMultiple } from '@lagkit/numerics';
import { leastSquares } from '@lagkit/numerics/linalg';
import { FOURIER_DATA } from '../noise/noise.js';
import { parzenBandwidth, parzenSum, parzenWeight, productAtLag } from './parzen.js';

export const regressionOptions = {
  response: roleOptions.response,
  regressors: roleOptions.regressors,
  intercept: roleOptions.intercept,
  ac: option
    .boolean('Standard errors allow for autocorrelation alone, and not for a changing variance as well.')
    .default(false),
};

/** Least squares on regressors that stay as they are. Neither function allocates. */
export interface FixedDesign {
  readonly names: readonly string[];
  /** The response's column in the series, and the first row that the lags leave. */
  readonly column: number;
  readonly firstRow: number;
  readonly y: Float64Array;
  readonly columns: readonly Float64Array[];
  /** Coefficient j is the dot product of `weights[j]` and the response. */
  readonly weights: readonly Float64Array[];
  /** Writes the coefficients, and returns the residuals, which last until the next call. */
  solve(y: Float64Array, coefficients: Float64Array): Float64Array;
  /** Writes the Parzen standard errors, with no correction for degrees of freedom. Returns the lags used. */
  standardErrors(residuals: Float64Array, out: Float64Array): number;
}

function termsOf(series: Series, options: OptionValues<typeof regressionOptions>) {
  const { response, regressors, firstRow } = rolesOf(series, options);
  const own = [response, ...regressors].find(({ column, lag }) => column === response.column && lag > 0);
  if (own) {
    throw new InputError({
      code: 'BAD_ROLES',
      message: `The Fourier bootstrap holds the regressors fixed, so the model cannot have ${show(own.name)}, a lag of the response.`,
      hint: 'Leave it out, since the errors may be autocorrelated anyway; or fit an autoregression, with the sieve.',
    });
  }
  const names = [...(options.intercept ? ['intercept'] : []), ...regressors.map(({ name }) => name)];
  const needed = Math.max(FOURIER_DATA.minLength, names.length + 3);
  if (names.length === 0)
    throw new InputError({
      code: 'BAD_ROLES',
      message: 'The regression has no terms.',
      hint: 'Name a regressor, or keep the intercept.',
    });
  if (series.length - firstRow < needed) {
    throw new InputError({
      code: 'TOO_SHORT',
      message: `This regression needs at least ${needed} usable rows, but has ${series.length - firstRow}.`,
      hint: 'Supply a longer series, or use fewer regressors or shorter lags.',
    });
  }
  return {
    names,
    firstRow,
    column: response.column,
    x: regressors.map((term) => termValues(series, term, firstRow)),
  };
}

export function fixedDesign(series: Series, options: OptionValues<typeof regressionOptions>): FixedDesign {
  const { names, firstRow, column, x } = termsOf(series, options);
  const y = series.columns[column].subarray(firstRow);
  const n = y.length;
  const constant = options.intercept ? [new Float64Array(n).fill(1)] : [];
  const columns = [...constant, ...x];
  // Beside an intercept the regressors are centred, so that a level far above their spread costs no accuracy.
  const basis = options.intercept ? [...constant, ...x.map(centred)] : x;
  const means = columns.map((values, j) => (options.intercept && j > 0 ? mean(values) : 0));
  const inBasis = leastSquares(basis)?.weights;
  if (!inBasis) {
    throw new InputError({
      code: 'COLLINEAR_COLUMNS',
      message: `One of the terms ${show(names)} is a linear combination of the others.`,
      hint: 'Leave out the regressor that adds nothing.',
    });
  }
  const weights = inBasis.map((row) => row.slice());
  inBasis.forEach((row, j) => subtractMultiple(weights[0], means[j], row));

  const residuals = new Float64Array(n);
  const scores = columns.map(() => new Float64Array(n));
  const bandwidthOf = parzenBandwidth(n);
  const multiply = (a: Float64Array, b: Float64Array, out: Float64Array): Float64Array => {
    for (let t = 0; t < n; t++) out[t] = a[t] * b[t];
    return out;
  };
  return {
    names,
    column,
    firstRow,
    y,
    columns,
    weights,
    solve(response, coefficients) {
      const origin = options.intercept ? response[0] : 0;
      for (let t = 0; t < n; t++) residuals[t] = response[t] - origin;
      for (let j = 0; j < basis.length; j++) coefficients[j] = dot(inBasis[j], residuals);
      for (let j = 0; j < basis.length; j++) subtractMultiple(residuals, coefficients[j], basis[j]);
      for (let j = 1; j < basis.length; j++) coefficients[0] -= means[j] * coefficients[j];
      coefficients[0] += origin;
      return residuals;
    },
    standardErrors(u, out) {
      for (let j = 0; j < columns.length; j++) multiply(columns[j], u, scores[j]);
      const lags = Math.floor(bandwidthOf(scores));
      for (let i = 0; i < weights.length; i++) {
        const l = weights[i];
        let variance = 0;
        if (options.ac) {
          for (let j = 0; j <= lags; j++)
            variance += (parzenWeight(j, lags) * productAtLag(u, u, j) * productAtLag(l, l, j)) / n;
        } else variance = parzenSum(multiply(l, u, scores[i]), scores[i], lags);
        out[i] = Math.sqrt(variance);
      }
      return lags;
    },
  };
}

/** Refuses residuals that are only what rounding leaves of the values. */
export function requireResiduals(residuals: Float64Array, values: Float64Array, name: string): void {
  const [low, high] = extent(values);
  const [least, greatest] = extent(residuals);
  if (greatest - least > 1e-12 * (high - low) + 8 * Number.EPSILON * Math.max(high, -low)) return;
  throw new InputError({
    code: 'EXACT_FIT',
    message: `The model fits ${show(name)} exactly, so there are no errors to resample.`,
    hint: 'Check that this is the right column, and that no regressor is a copy of it.',
  });
}
