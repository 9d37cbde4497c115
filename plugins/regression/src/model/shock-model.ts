import type { ShockModel } from '@lagkit/core';
import { subtractMultiple } from '@lagkit/numerics';
import type { Solver } from '../solvers/solver.js';
import { isOwnLag, type Layout } from './layout.js';
import { expand } from './substitution.js';

/** The regressors that are lags of the response. */
export const ownLagsOf = (layout: Layout): { position: number; lag: number }[] =>
  layout.regressors.flatMap((term, position) => (isOwnLag(layout, term) ? { position, lag: term.lag } : []));

/** A regression as y[t] = given[t] + the sum of phi y[t - lag] + u[t], where lags that are held fixed count as given. */
export function shockModelOf(solver: Solver): ShockModel {
  const { layout, observed, terms } = solver.problem;
  const { rows, response, substitution } = layout;
  const own = ownLagsOf(layout);
  const recursive = layout.fixedLags ? [] : own;
  const all = new Float64Array(layout.regressors.length);
  const given = new Float64Array(rows.length);

  const refit: ShockModel['refit'] = (sample) => {
    if (!solver.fit(sample)) return false;
    expand(substitution, solver.coefficients, all);
    given.set(observed);
    subtractMultiple(given, 1, solver.residuals);
    for (const { position } of recursive) subtractMultiple(given, all[position], terms[position]);
    return true;
  };
  refit(layout.series);
  return {
    columns: [response.column],
    rows,
    coefficients: solver.k,
    armaCoefficients: own.filter(({ position }) => substitution.free.includes(position)).length,
    shocks: [solver.residuals],
    refit,
    rebuild(shocks, into) {
      const u = shocks[0];
      const y = into.columns[response.column];
      for (let i = 0, t = rows[0]; i < rows.length; i++, t++) {
        let value = given[i] + u[i];
        for (let j = 0; j < recursive.length; j++)
          value += all[recursive[j].position] * y[t - recursive[j].lag];
        y[t] = value;
      }
    },
  };
}
