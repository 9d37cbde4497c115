import {
  deterministicOption,
  Estimator,
  settleOrder,
  singularSystem,
  systemOptions,
  termCount,
  type Context,
  type Details,
} from '@lagkit/core';
import { UnrestrictedVar } from '@lagkit/numerics/systems';
import { dynamicsOf, MODEL_OFFERS, modelCapabilities } from '../model/capabilities.js';
import { COEFFICIENT_OFFERS, coefficientEstimator, type Coefficients } from '../model/coefficients.js';
import { describeSystem, entriesOf, moduliOf, termNames, type Entry } from '../model/describe.js';

export const MOST_COLUMNS = 30;

/** Marks an estimator whose first outputs are all the coefficients of its lags, by lag, equation and regressor. */
export const VAR_TRAIT = 'unrestricted-var';

/** Their covariance is Sigma (x) (X'X)^-1. */
function coefficientsOf(model: UnrestrictedVar, entries: readonly Entry[]): Coefficients {
  const { coefficients, deterministic, sigma, regressors: m } = model;
  const d = model.mean.length;
  let inverse: Float64Array;
  return {
    fit: (columns) => model.fit(columns),
    value: (i) =>
      i < coefficients.length
        ? coefficients[i]
        : deterministic[(entries[i].equation * deterministic.length) / d + entries[i].regressor],
    prepareErrors: () => ((inverse = model.regression.inverseGram()), true),
    covariance: (i, j) =>
      sigma[entries[i].equation * d + entries[j].equation] *
      inverse[entries[i].regressor * m + entries[j].regressor],
  };
}

function describeRoots(model: UnrestrictedVar, warn: Context<unknown>['warn']): Details {
  const moduli = moduliOf(model);
  const [radius] = moduli;
  if (radius === undefined) return {};
  const cure = 'Try the diff transform, or vecm if the columns are cointegrated.';
  if (radius >= 1) {
    warn(
      'NON_CAUSAL_FIT',
      `The fit has a root of modulus ${radius.toFixed(4)}, so shocks never fade, and its errors, tests and long forecasts are unreliable. ${cure}`,
    );
  } else if (radius > 0.8 && model.shocks[0].length * (1 - radius) < 10) {
    warn(
      'NEAR_UNIT_ROOT',
      `The fit has a root of modulus ${radius.toFixed(4)}, which a series of this length cannot tell from 1. Tests and long-run responses may mislead. ${cure}`,
    );
  }
  return { spectralRadius: radius, rootModuli: moduli };
}

/** The id is a reserved word, so the function has the full name. */
export const vectorAutoregression = Estimator.define({
  id: 'var',
  summary: 'A vector autoregression by least squares: each column on the past of all.',
  source: 'Sims (1980); Lütkepohl (2005)',
  example: 'var(order=2)',
  options: { ...systemOptions, deterministic: deterministicOption() },
  accepts: { columns: [1, MOST_COLUMNS] },
  traits: ['timed', VAR_TRAIT],
  offers: [...COEFFICIENT_OFFERS, ...MODEL_OFFERS, 'dynamics'],
  prepare(context) {
    const { series, options, warn } = context;
    const d = series.columns.length;
    const design = { terms: termCount(options.deterministic), season: options.season };
    const { order, criteria } = settleOrder('var', context, design);
    function fresh(): UnrestrictedVar {
      const model = new UnrestrictedVar(series.length, d, order, design);
      if (!model.fit(series.columns)) throw singularSystem('var', series);
      return model;
    }
    const entries = entriesOf(series.names, order, termNames(design));
    return {
      ...coefficientEstimator(series, entries, coefficientsOf(fresh(), entries)),
      ...modelCapabilities(series, fresh),
      dynamics: () => dynamicsOf(series, fresh()),
      details() {
        const model = fresh();
        const divisor = series.length - order - model.regressors;
        return {
          ...describeSystem(model, { divisor, coefficients: entries.length }, warn),
          ...describeRoots(model, warn),
          ...(criteria && { orderCriteria: criteria }),
        };
      },
    };
  },
});
