import type { Context, Details } from '@lagkit/core';
import { evenlySpaced } from '@lagkit/numerics';
import { orderOf, spectralDensity, spectralRadius, type VarModel } from '@lagkit/numerics/autoregression';
import { penalty, rootOf } from '../model/likelihood.js';
import { asMatrices, asMatrix } from '../model/plain.js';
import type { FittedModel } from './fitted-model.js';

export type Voice = Pick<Context<object>, 'warn' | 'note'>;

const SPECTRUM_POINTS = 257;

/** Each column's spectral density, against the frequency in cycles a step. Its integral over (-1/2, 1/2) is the variance. */
function spectrumOf(model: VarModel, names: readonly string[]): Details {
  const d = names.length;
  const frequency = Array.from(evenlySpaced(0, 0.5, SPECTRUM_POINTS));
  const densities = frequency.map((cycles) => spectralDensity(model, 2 * Math.PI * cycles).re);
  const curves = names.map((name, r): [string, number[]] => [
    d === 1 ? 'density' : `density of ${name}`,
    densities.map((density) => 2 * Math.PI * density[r * d + r]),
  ]);
  return { frequency, ...Object.fromEntries(curves) };
}

/** The facts about a fit, with a warning for each one that the user must not miss. */
export function describeFit(fitted: FittedModel, names: readonly string[], { warn, note }: Voice): Details {
  const { model, ownSigma, backward, converged, n } = fitted;
  const d = names.length;
  const radius = spectralRadius(model);
  const causal = radius < 1;
  const sigmaPositiveDefinite = rootOf(ownSigma, d) !== undefined;
  const profile = causal ? fitted.profile() : undefined;

  if (!causal) {
    warn(
      'NON_CAUSAL_FIT',
      `The fit is not causal: its spectral radius is ${radius.toFixed(4)}, so shocks never fade. It has no likelihood or spectrum, cannot be simulated, and its standard errors and forecasts are unreliable. Try other lags, subset-mle, or the diff transform.`,
    );
  } else if (!profile) {
    note('The exact likelihood is left out: the model is too large for the series, or for computing it.');
  }
  if (!sigmaPositiveDefinite) {
    warn(
      'INDEFINITE_COVARIANCE',
      `The estimator's noise covariance is not positive definite, so standard errors and forecasts use ${profile ? 'sigmaML, the one of greatest likelihood' : "the residuals' covariance"}. subset-vieira-morf does not have this fault.`,
    );
  }
  if (converged === false) {
    warn(
      'NOT_CONVERGED',
      'The search for the greatest likelihood did not converge, as happens near a unit root. The fit is the best one found. Try fewer lags, or the diff transform.',
    );
  }
  const rows = n - orderOf(model);
  if (rows < 3 * model.lags.length * d) {
    warn(
      'FEW_OBSERVATIONS',
      `Each equation has ${model.lags.length * d} coefficients and only ${rows} observations with all their lags, so the fit follows the noise and its standard errors are too small. Use fewer lags or columns.`,
    );
  }

  const m2LogLik = profile && sigmaPositiveDefinite ? fitted.likelihood.at(model, ownSigma) : Infinity;
  const aicc = profile ? profile.m2LogLik + penalty('aicc', model.lags.length, n, d) : Infinity;
  return {
    lags: [...model.lags],
    mean: d === 1 ? model.mean[0] : Array.from(model.mean),
    coefficients: asMatrices(model.coefficients, d),
    sigma: asMatrix(ownSigma, d),
    sigmaPositiveDefinite,
    causal,
    spectralRadius: radius,
    ...(converged !== undefined && { converged }),
    ...(m2LogLik < Infinity && { m2LogLik }),
    ...(profile && { sigmaML: asMatrix(profile.sigma, d), m2LogLikML: profile.m2LogLik }),
    ...(aicc < Infinity && { aicc }),
    ...(backward && {
      backward: {
        lags: backward.lags,
        coefficients: asMatrices(backward.coefficients, d),
        sigma: asMatrix(backward.sigma, d),
      },
    }),
    ...(causal && { spectrum: spectrumOf(model, names) }),
  };
}
