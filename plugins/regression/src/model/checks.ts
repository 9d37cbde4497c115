import { collinearColumn, InputError, requireErrors, show, type Context } from '@lagkit/core';
import { spectralRadius } from '@lagkit/numerics/autoregression';
import { GrowingQr } from '@lagkit/numerics/linalg';
import type { Solver } from '../solvers/solver.js';
import { ownLagsOf } from './shock-model.js';
import { expand } from './substitution.js';

function requireIndependent(columns: readonly Float64Array[], names: readonly string[], role: string): void {
  const redundant =
    columns.length > 0 ? new GrowingQr(columns[0].length, columns.length).factorise(columns) : -1;
  if (redundant >= 0) throw collinearColumn(names, redundant, role);
}

/** Fits the data, or says why they cannot be fitted. */
export function fitToData<S extends Solver>(solver: S): S {
  const { layout, x, z, observed } = solver.problem;
  if (!solver.fit(layout.series)) {
    requireIndependent(x, layout.names, 'regressor');
    requireIndependent(
      z,
      layout.instruments.map(({ name }) => name),
      'instrument',
    );
    throw new InputError({
      code: 'NOT_IDENTIFIED',
      message: 'The instruments are uncorrelated with a regressor, or with a combination of them.',
      hint: 'Add an instrument that moves with it.',
    });
  }
  requireErrors(layout.response.name, observed, solver.residuals);
  return solver;
}

/** Warns where the lags of the response do not die out. */
export function warnOfDynamics({ problem, coefficients }: Solver, warn: Context<unknown>['warn']): void {
  const { layout } = problem;
  const all = expand(layout.substitution, coefficients, new Float64Array(layout.regressors.length));
  const own = ownLagsOf(layout).sort((a, b) => a.lag - b.lag);
  if (own.length === 0) return;
  const phi = Float64Array.from(own, ({ position }) => all[position]);
  const radius = spectralRadius({
    lags: own.map(({ lag }) => lag),
    mean: new Float64Array(1),
    coefficients: phi,
  });
  const sum = phi.reduce((total, each) => total + each);
  const subject = `The lags of ${show(layout.response.name)}`;
  if (radius >= 1) {
    warn(
      'UNSTABLE_MODEL',
      `${subject} have a root of ${radius.toFixed(3)}, so their effect never dies out, and the usual limits and p-values do not hold. Try the diff transform.`,
    );
  } else if (sum > 0.8 && problem.n * (1 - sum) < 14) {
    // A Dickey-Fuller test with a constant would not reject a unit root at 5%.
    warn(
      'NEAR_UNIT_ROOT',
      `${subject} have coefficients that sum to ${sum.toFixed(3)}, close to a random walk at this length, where limits cover less than they claim. Try the diff transform.`,
    );
  }
}
