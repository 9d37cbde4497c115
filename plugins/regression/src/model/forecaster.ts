import {
  counted,
  InputError,
  option,
  runningSums,
  show,
  type Forecaster,
  type Outlook,
  type Sample,
} from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { errorVariances, psiWeights } from '@lagkit/numerics/autoregression';
import type { Solver } from '../solvers/solver.js';
import { CONSTANT, isOwnLag, type Layout } from './layout.js';
import { ownLagsOf } from './shock-model.js';
import { expand } from './substitution.js';

export const futureOption = option
  .number(
    "For a forecast, the values of the regressors' columns at each step: [[x, z], [x, z]], or [x, x] for one.",
  )
  .list({ max: 1000 })
  .list({ max: 10_000 });

type Future = readonly (readonly number[])[];

/** The columns whose future must be given, in order. Refuses a future that does not reach the horizon. */
function givenColumns(layout: Layout, future: Future, horizon: number): number[] {
  const terms = layout.regressors.filter((term) => term !== CONSTANT && !isOwnLag(layout, term));
  const given = [...new Set(terms.map(({ column }) => column))];
  const names = show(given.map((column) => layout.series.names[column]));
  if (future.some((step) => step.length !== given.length)) {
    throw new InputError({
      code: 'BAD_OPTION',
      message: `Each step of future must have ${counted(given.length, 'value')}, one for each other column among the regressors.`,
      hint: given.length > 0 ? `Give them in this order: ${names}.` : 'Leave future out.',
    });
  }
  const needed = horizon - Math.min(...terms.map(({ lag }) => lag));
  if (future.length >= needed) return given;
  throw new InputError({
    code: 'MISSING_OPTION',
    message: `A forecast ${counted(horizon, 'step')} ahead needs the next ${counted(needed, 'value')} of ${names}, and future has ${future.length}.`,
    hint: 'Give them as future=[...], shorten the horizon, or use lags of those columns.',
  });
}

/** Runs the equation forwards. The errors are taken as uncorrelated, and the other columns as known. */
export function forecasterOf(solver: Solver, future: Future, { horizon, differences }: Outlook): Forecaster {
  const { layout, n } = solver.problem;
  const { regressors, response, substitution } = layout;
  const given = givenColumns(layout, future, horizon);
  const places = regressors.map(({ column }) => given.indexOf(column));
  const own = ownLagsOf(layout).sort((a, b) => a.lag - b.lag);
  const all = new Float64Array(regressors.length);
  const dynamics = {
    lags: own.map(({ lag }) => lag),
    mean: new Float64Array(1),
    coefficients: new Float64Array(own.length),
    sigma: new Float64Array(1),
  };
  const [psi, noShocks] = [new Float64Array(horizon), new Float64Array(horizon)];

  function refit(sample: Sample): boolean {
    if (!solver.fit(sample)) return false;
    expand(substitution, solver.coefficients, all);
    for (let j = 0; j < own.length; j++) dynamics.coefficients[j] = all[own[j].position];
    dynamics.sigma[0] = dot(solver.residuals, solver.residuals) / (n - solver.k);
    return true;
  }

  function simulate({ columns }: Sample, shocks: Float64Array, out: Float64Array): void {
    for (let h = 0; h < horizon; h++) {
      let value = shocks[h];
      for (let j = 0; j < regressors.length; j++) {
        const { column, lag } = regressors[j];
        if (regressors[j] === CONSTANT) value += all[j];
        else if (lag > h) value += all[j] * columns[column][columns[column].length + h - lag];
        else value += all[j] * (column === response.column ? out[h - lag] : future[h - lag][places[j]]);
      }
      out[h] = value;
    }
  }

  refit(layout.series);
  return {
    columns: [response.column],
    refit,
    simulate,
    forecast(past, out, sd) {
      simulate(past, noShocks, out);
      psiWeights(dynamics, horizon, psi);
      runningSums(psi, 1, differences);
      errorVariances(psi, dynamics.sigma, 1, sd);
      for (let h = 0; h < horizon; h++) sd[h] = Math.sqrt(sd[h]);
    },
    drawShocks(random, out) {
      random.fillNormal(out);
      for (let h = 0; h < out.length; h++) out[h] *= Math.sqrt(dynamics.sigma[0]);
    },
  };
}
