// What fmols and dols share: their roles, their long-run variance, and the system that they are part of.
import {
  longRunOptions,
  once,
  option,
  roleOptions,
  settleLongRun,
  simpleRolesOf,
  singularSystem,
  type Context,
  type Details,
  type Estimator,
  type OptionValues,
  type Series,
} from '@lagkit/core';
import { lagWeights } from '@lagkit/numerics/hac';
import { dickeyFullerTail } from '@lagkit/numerics/null-laws';
import {
  bestOrder,
  dickeyFuller,
  highestOrder,
  longestLag,
  orderCriteria,
  schwertLag,
} from '@lagkit/numerics/systems';
import { MODEL_OFFERS, modelCapabilities } from '../model/capabilities.js';
import { COEFFICIENT_OFFERS, coefficientEstimator } from '../model/coefficients.js';
import { standardised, StaticRelation, type Relation, type Roles } from './relation.js';
import { keepsUnitRoots } from '../model/resampling.js';
import { NO_TERMS, TriangularSystem } from './triangular.js';

export const regressionOptions = {
  response: roleOptions.response,
  regressors: option
    .text('The columns that it is tied to, each with a unit root. By default the others.')
    .list({ max: 11 }),
  kernel: longRunOptions.kernel,
  bandwidth: longRunOptions.bandwidth,
};

export const COINTEGRATING_REGRESSION = {
  accepts: { columns: [2, 12], minLength: 30 },
  traits: ['timed'],
  offers: [...COEFFICIENT_OFFERS, ...MODEL_OFFERS],
  refuses: keepsUnitRoots,
} as const;

type Settings = Context<OptionValues<typeof regressionOptions>> & { readonly series: Series };

/** The weights of the lags. A rule's bandwidth is found from these errors of the data, and kept for every replicate. */
export function settleWeights(
  id: string,
  { options, settle, warn }: Settings,
  errors: readonly Float64Array[],
) {
  const { kernel, bandwidth } = settleLongRun(
    id,
    {
      options: { ...options, lag: undefined, prewhite: false },
      settle: (settled) => settle({ kernel: settled.kernel, bandwidth: settled.bandwidth }),
      warn,
    },
    standardised(errors),
  );
  return { bandwidth, weights: lagWeights(kernel, bandwidth, errors[0].length) };
}

export function fittedTo<R extends Relation>(id: string, series: Series, relation: R): R {
  if (relation.fit(series.columns)) return relation;
  throw singularSystem(id, series);
}

/** The roles among all the columns, and the regression by ordinary least squares. */
export function staticFit(id: string, { series, options }: Settings): StaticRelation {
  return fittedTo(id, series, new StaticRelation(simpleRolesOf(id, series, options), series.length));
}

/** A regression of series that are not tied together looks precise all the same. */
function warnIfSpurious({ residuals, roles }: StaticRelation, warn: Settings['warn']): void {
  const n = residuals.length;
  const t = dickeyFuller(n, 0, { fewest: 0, most: Math.min(schwertLag(n), longestLag(n, 0)) }).statistic(
    residuals,
  );
  const { pValue = 0 } = dickeyFullerTail(t, 1, Math.min(6, roles.regressors.length + 1)) ?? {};
  if (!(pValue > 0.1)) return;
  warn(
    'NOT_COINTEGRATED',
    `The residuals may have a unit root (Engle-Granger t = ${t.toFixed(2)}, not significant at 10%). If so the regression is spurious, and its intervals mean nothing. Consider a model of the changes.`,
  );
}

/** `create` makes the method's regression, unfitted, for columns with the roles given. */
export function relationEstimator(
  id: string,
  { series, warn }: Settings,
  initial: StaticRelation,
  create: (roles: Roles) => Relation,
  details: Details,
): Estimator {
  const { length: n, names, columns } = series;
  const { roles } = initial;
  const relation = fittedTo(id, series, create(roles));
  const [a, ...b] = relation.coefficients;

  const used = [roles.response, ...roles.regressors].sort((i, j) => i - j);
  const ownRoles = {
    response: used.indexOf(roles.response),
    regressors: roles.regressors.map((c) => used.indexOf(c)),
  };
  function system(order: number): TriangularSystem {
    const model = new TriangularSystem(create(ownRoles), n, order);
    if (model.fit(used.map((c) => columns[c]))) return model;
    throw singularSystem(id, series);
  }
  const order = once(() => {
    const most = highestOrder(n - 1, used.length, NO_TERMS);
    const criteria = orderCriteria(system(0).stationary, most, NO_TERMS);
    return criteria ? bestOrder(criteria.slice(Math.min(1, most)), 'aic') : 0;
  });

  const outputs = ['intercept', ...roles.regressors.map((c) => names[c])].map((name) => ({ name }));
  return {
    ...coefficientEstimator(series, outputs, relation),
    ...modelCapabilities(series, () => system(order()), used),
    residuals: () => ({
      column: roles.response,
      rows: new Int32Array(n).map((_, t) => t),
      residuals: columns[roles.response].map((y, t) =>
        roles.regressors.reduce((rest, c, j) => rest - b[j] * columns[c][t], y - a),
      ),
    }),
    details() {
      warnIfSpurious(initial, warn);
      return { response: names[roles.response], observations: relation.rows, ...details };
    },
  };
}
