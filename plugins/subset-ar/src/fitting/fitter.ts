import type { VarModel } from '@lagkit/numerics/autoregression';
import type { Products } from './products.js';

/** One method of fitting, prepared for one set of lags. */
export interface Fitter {
  /** Writes the coefficients and sigma for the sample that `products` holds. False if a matrix is singular. */
  fit(products: Products, into: VarModel): boolean;
  /** Of the last fit: the model that predicts each value from the ones after it, if the method gives one. */
  backward?(): Omit<VarModel, 'mean'>;
  /** Of the last fit, on the lags 1..p: writes log det sigma of the orders 0..p, or NaN where there is none. */
  logDeterminants?(out: Float64Array): void;
  /** Of the last fit: whether its iterations converged, if it has any. */
  converged?(): boolean;
}

export type RecursiveFitter = Required<Omit<Fitter, 'converged'>>;
