import { emptyModel, spectralRadius, type VarModel } from '@lagkit/numerics/autoregression';
import { solveLowerTransposed } from '@lagkit/numerics/linalg';
import { bfgs } from '@lagkit/numerics/optimize';
import { factorLagCovariance } from '../model/lag-covariance.js';
import { covarianceShape, Likelihood, rootOf, stretched } from '../model/likelihood.js';
import { RULES } from './cell.js';
import type { Fitter } from './fitter.js';
import type { Products } from './products.js';
import { recursiveFitter } from './recursion.js';

interface Scored extends VarModel {
  readonly m2LogLik: number;
}

/** A search that stalls begins again from where it stopped, with a fresh guess at the curvature. */
const MAX_ROUNDS = 4;

/** Phi(k) times c^k has c times the spectral radius. */
function drawnInside(model: VarModel): VarModel {
  const c = Math.min(1, 0.99 / spectralRadius(model));
  const lagOf = (i: number): number => model.lags[Math.floor(i / model.sigma.length)];
  return { ...model, coefficients: model.coefficients.map((value, i) => value * c ** lagOf(i)) };
}

/** One run of BFGS, in coordinates that the coefficients' large-sample covariance whitens. */
function descend(
  products: Products,
  likelihood: Likelihood,
  start: Scored,
): { best: Scored; converged: boolean } {
  const { n, d } = products;
  const size = start.lags.length * d;
  const lagFactor = new Float64Array(size * size);
  const root = rootOf(start.sigma, d);
  if (!root || !factorLagCovariance(products, start.lags, lagFactor))
    return { best: start, converged: false };

  const modelAt = (point: Float64Array): Scored => {
    const coefficients = start.coefficients.slice();
    for (let c = 0; c < d; c++) {
      const move = point.slice(c * size, (c + 1) * size);
      solveLowerTransposed(lagFactor, size, move);
      for (let r = c; r < d; r++) {
        for (let i = 0; i < size; i++)
          coefficients[(i - (i % d) + r) * d + (i % d)] += (root[r * d + c] * move[i]) / Math.sqrt(2 * n);
      }
    }
    const model = { ...start, coefficients };
    if (d === 1) return { ...model, m2LogLik: Infinity, ...likelihood.profile(model) };
    const sigma = stretched(root, covarianceShape(point.subarray(size * d), d, n), d);
    return { ...model, sigma, m2LogLik: likelihood.at(model, sigma) };
  };
  const origin = new Float64Array(size * d + (d === 1 ? 0 : (d * (d + 1)) / 2));
  const { point, converged } = bfgs((at) => modelAt(at).m2LogLik, origin, { step: 1e-5 });
  const found = modelAt(Float64Array.from(point));
  return { best: found.m2LogLik < start.m2LogLik ? found : start, converged };
}

/** Maximises the exact Gaussian likelihood, from the best causal recursive fit. It is never worse than that fit. */
export function maximumLikelihoodFitter(lags: readonly number[], d: number): Fitter {
  const starters = RULES.map((rule) => recursiveFitter(rule, lags, d));
  let converged = false;
  return {
    fit(products, into) {
      const likelihood = new Likelihood(products, lags.length);
      const scored = (models: VarModel[]): Scored[] =>
        models.flatMap((model) => {
          const profile = likelihood.profile(model);
          return profile ? [{ ...model, ...profile }] : [];
        });
      const fits = starters.flatMap((starter) => {
        const model = emptyModel(lags, d);
        return starter.fit(products, model) ? [model] : [];
      });
      // Yule-Walker fits any series. If the others cannot, the likelihood has no maximum.
      if (fits.length === 1) return false;
      const causal = scored(fits);
      const starts = causal.length > 0 ? causal : scored(fits.map(drawnInside));
      if (starts.length === 0) return false;

      let best = starts.reduce((a, b) => (b.m2LogLik < a.m2LogLik ? b : a));
      converged = false;
      for (let round = 0; round < MAX_ROUNDS && !converged; round++)
        ({ best, converged } = descend(products, likelihood, best));
      into.coefficients.set(best.coefficients);
      into.sigma.set(best.sigma);
      return true;
    },
    converged: () => converged,
  };
}
