import { InputError, show, termValues, type Roles, type Series, type Term } from '@lagkit/core';
import { mean } from '@lagkit/numerics';
import { whiten } from '@lagkit/numerics/inversion';
import { MomentModel } from './model.js';

/** Refuses a regressor that the earlier ones span, or a response, which comes last, that they fit exactly. */
function requireIndependent(terms: readonly Term[], valuesOf: (term: Term) => Float64Array): void {
  const { independent } = whiten(terms.map(valuesOf), 1e-10);
  const spanned = terms.find((_, j) => !independent.includes(j));
  if (!spanned) return;
  const isResponse = spanned === terms.at(-1);
  throw new InputError({
    code: isResponse ? 'NO_NOISE' : 'NOT_IDENTIFIED',
    message: `${show(spanned.name)} is a linear combination of the ${isResponse ? 'regressors, with no error left' : 'regressors before it'}.`,
    hint: isResponse ? 'Check that no regressor was computed from the response.' : 'Leave it out.',
  });
}

/**
 * g_t = z_t (y_t - x_t' beta). With an intercept, every term is measured from its mean, so that a level far above the
 * spread costs no accuracy. That only recombines the moments.
 */
function linearModel(series: Series, roles: Roles, instruments: readonly Term[]): MomentModel {
  const { response, regressors, intercept, firstRow } = roles;
  const centreOf = (term: Term): number => (intercept ? mean(termValues(series, term, firstRow)) : 0);
  const [yCentre, xCentres, zCentres] = [
    centreOf(response),
    regressors.map(centreOf),
    instruments.map(centreOf),
  ];
  const first = intercept ? 1 : 0;
  const deviations = (term: Term): Float64Array => {
    const centre = centreOf(term);
    return termValues(series, term, firstRow).map((value) => value - centre);
  };
  if (regressors.length + first < series.length - firstRow)
    requireIndependent([...regressors, response], deviations);

  const instrumented = (e: Float64Array, columns: Float64Array[]): Float64Array[] => [
    ...(intercept ? [e] : []),
    ...instruments.map((term, i) => {
      const z = termValues({ columns }, term, firstRow);
      const g = new Float64Array(e.length);
      for (let t = 0; t < g.length; t++) g[t] = (z[t] - zCentres[i]) * e[t];
      return g;
    }),
  ];
  return {
    parameters: [...(intercept ? ['intercept'] : []), ...regressors.map(({ name }) => name)],
    start: [...(intercept ? [yCentre] : []), ...regressors.map(() => 0)],
    affine: true,
    moments(beta, ...columns) {
      const level = intercept ? xCentres.reduce((sum, x, j) => sum + beta[j + 1] * x, beta[0] - yCentre) : 0;
      const e = termValues({ columns }, response, firstRow).slice();
      for (let t = 0; t < e.length; t++) e[t] = e[t] - yCentre - level;
      regressors.forEach((term, j) => {
        const x = termValues({ columns }, term, firstRow);
        for (let t = 0; t < e.length; t++) e[t] -= beta[first + j] * (x[t] - xCentres[j]);
      });
      return instrumented(e, columns);
    },
    derivative(_, parameter, ...columns) {
      const slope = new Float64Array(columns[0].length - firstRow).fill(-1);
      if (parameter >= first) {
        const x = termValues({ columns }, regressors[parameter - first], firstRow);
        for (let t = 0; t < x.length; t++) slope[t] = -x[t];
      }
      return instrumented(slope, columns);
    },
    statedMultipliers: (gamma) =>
      intercept
        ? gamma.with(
            0,
            zCentres.reduce((sum, z, i) => sum - gamma[i + 1] * z, gamma[0]),
          )
        : [...gamma],
  };
}

const badRoles = (message: string, hint: string): InputError =>
  new InputError({ code: 'BAD_ROLES', message, hint });

export const linearRegression = MomentModel.define({
  id: 'linear-regression',
  summary: 'A linear regression whose errors are uncorrelated with the regressors.',
  source: 'Hansen (1982)',
  prepare({ series, roles }) {
    const given = roles();
    if (given.instruments.length > 0)
      throw badRoles(
        'linear-regression has no use for instruments.',
        'Leave them out, or use the model linear-iv.',
      );
    return linearModel(series, given, given.regressors);
  },
});

export const linearIv = MomentModel.define({
  id: 'linear-iv',
  summary: 'A linear regression whose errors are uncorrelated with the instruments.',
  source: 'Sargan (1958); Hansen (1982)',
  prepare({ series, roles }) {
    const given = roles();
    const { regressors, instruments } = given;
    if (instruments.length < Math.max(1, regressors.length)) {
      throw badRoles(
        `linear-iv needs at least ${Math.max(1, regressors.length)} instruments here, and has ${instruments.length}.`,
        'Name at least as many instruments as regressors. A regressor that is its own instrument goes in both lists.',
      );
    }
    return linearModel(series, given, instruments);
  },
});
