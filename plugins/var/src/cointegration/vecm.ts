import {
  Estimator,
  InputError,
  johansenCaseOption,
  option,
  settleOrder,
  show,
  singularSystem,
  systemOptions,
  type Series,
} from '@lagkit/core';
import { MOST_TRENDS, rankTail } from '@lagkit/numerics/null-laws';
import { ErrorCorrection, levelsDesign, type ErrorCorrectionShape } from '@lagkit/numerics/systems';
import { dynamicsOf, MODEL_OFFERS, modelCapabilities } from '../model/capabilities.js';
import { COEFFICIENT_OFFERS, coefficientEstimator } from '../model/coefficients.js';
import { asMatrix, describeSystem, entriesOf, moduliOf, termNames } from '../model/describe.js';
import { VecmCoefficients } from './vecm-coefficients.js';
import { keepsUnitRoots } from '../model/resampling.js';

/** The first rank that the trace test does not reject at 5%. */
function testedRank({ columns, length }: Series, shape: ErrorCorrectionShape): number {
  const d = columns.length;
  const model = new ErrorCorrection(length, d, shape);
  model.analyse(columns);
  let rank = 0;
  while (rank < d && rankTail('trace', model.trace(rank), shape.case, d - rank) <= 0.05) rank++;
  return rank;
}

function fitted(series: Series, shape: ErrorCorrectionShape, rank: number): ErrorCorrection {
  const model = new ErrorCorrection(series.length, series.columns.length, shape, rank, true);
  if (model.fit(series.columns)) return model;
  if (!model.analyse(series.columns)) throw singularSystem('vecm', series);
  throw new InputError({
    code: 'NOT_IDENTIFIED',
    message: `The cointegrating relations cannot be solved for the first columns, ${show(series.names.slice(0, rank))}.`,
    hint: 'Put other columns first.',
  });
}

/** The free entries of beta; and alpha, Gamma and the free terms as entries of the regression given beta. */
function layoutOf({ design, restricted, rank, lags, regressors }: ErrorCorrection, names: readonly string[]) {
  const terms = termNames(design);
  const z = [...names, ...terms.filter((_, j) => j === restricted)];
  const relations = Array.from({ length: rank }, (_, k) => (rank > 1 ? ` ${k + 1}` : ''));
  const changes = names.map((name) => `diff(${name})`);
  const alphas = relations.flatMap((label, k) =>
    names.map((name, equation) => ({
      name: `alpha${label}: ${name}`,
      equation,
      regressor: regressors - rank + k,
    })),
  );
  return {
    z,
    betas: relations.flatMap((label) => z.slice(rank).map((name) => ({ name: `beta${label}: ${name}` }))),
    entries: [
      ...alphas,
      ...entriesOf(
        changes,
        lags.length - 1,
        terms.filter((_, j) => j !== restricted),
      ),
    ],
  };
}

export const vecm = Estimator.define({
  id: 'vecm',
  summary:
    'A vector error-correction model: series with unit roots, tied together by cointegrating relations.',
  source: 'Johansen (1995)',
  example: 'vecm(order=2, rank=1)',
  options: {
    ...systemOptions,
    case: johansenCaseOption,
    rank: option.integer('The number of relations. By default the trace test chooses it, at 5%.', {
      min: 0,
      max: MOST_TRENDS,
    }),
  },
  accepts: { columns: [2, MOST_TRENDS] },
  traits: ['timed'],
  offers: [...COEFFICIENT_OFFERS, ...MODEL_OFFERS, 'dynamics'],
  refuses: keepsUnitRoots,
  prepare(context) {
    const { series, options, settle, note, warn } = context;
    const { names } = series;
    const d = names.length;
    const { order, criteria } = settleOrder('vecm', context, levelsDesign(options));
    const shape = { order, case: options.case, season: options.season };
    const { rank = testedRank(series, shape) } = options;
    if (rank > d) {
      throw new InputError({
        code: 'BAD_OPTION',
        message: `The rank is ${rank}, but ${d} columns can have at most ${d} relations.`,
        hint: 'Lower it, or leave it to the trace test.',
      });
    }
    if (options.rank === undefined)
      note(`The rank ${rank} was chosen by the trace test at 5%, and is then taken as known.`);
    settle({ rank });

    const fresh = (): ErrorCorrection => fitted(series, shape, rank);
    const trial = fresh();
    const { z, betas, entries } = layoutOf(trial, names);
    if (entries.length === 0) {
      throw new InputError({
        code: 'NO_USABLE_MODEL',
        message: `With rank 0, order 1 and case ${shape.case}, the columns are plain random walks, and vecm has no coefficients.`,
        hint: 'Use case=3 to fit their drifts, or a higher order or rank.',
      });
    }
    return {
      ...coefficientEstimator(series, [...betas, ...entries], new VecmCoefficients(trial, entries)),
      ...modelCapabilities(series, fresh),
      dynamics: () => dynamicsOf(series, fresh()),
      details() {
        const model = fresh();
        const moduli = moduliOf(model);
        if (moduli[0] > 1 + 1e-6) {
          warn(
            'NON_CAUSAL_FIT',
            `Besides its unit roots the fit has one of modulus ${moduli[0].toFixed(4)}, so it explodes, and its errors and forecasts are unreliable. Try another rank, order or case.`,
          );
        }
        const counts = { divisor: series.length - order, coefficients: betas.length + entries.length };
        const beta = asMatrix(model.beta, z.length);
        const relations = z.map((term, j) => ({
          term,
          ...Object.fromEntries(beta.map((weights, k) => [`beta ${k + 1}`, weights[j]])),
        }));
        return {
          rank,
          eigenvalues: Array.from(model.canonical.eigenvalues),
          ...describeSystem(model, counts, warn),
          ...(moduli.length > 0 && { rootModuli: moduli }),
          ...(rank > 0 && { relations }),
          ...(criteria && { orderCriteria: criteria }),
        };
      },
    };
  },
});
