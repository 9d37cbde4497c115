import type { Random } from '@lagkit/numerics';
import type { Forecaster, Outlook } from '../capabilities/forecast.js';
import type { ShockModel } from '../capabilities/model.js';
import type { Sample } from '../sample.js';
import type { ProcessWorkspace } from './workspace.js';

type Refit = (sample: Sample) => boolean;

export function drawGaussianShocks({ sigma }: ProcessWorkspace, random: Random, out: Float64Array): void {
  random.fillNormal(out);
  for (let t = 0; t < out.length; t++) out[t] *= sigma;
}

export function shockModelOf(space: ProcessWorkspace, refit: Refit): ShockModel {
  const shocks = new Float64Array(space.rows.length);
  space.writeShocks(shocks);
  return {
    columns: [space.design.column],
    rows: space.rows,
    coefficients: space.coefficients,
    armaCoefficients: space.theta.length,
    shocks: [shocks],
    refit: (sample) => refit(sample) && space.writeShocks(shocks),
    rebuild: (drawn, into) => space.rebuild(drawn[0], into),
  };
}

/** The forecasts are the best linear ones from the finite past, and their variances allow for its being finite. */
export function forecasterOf(
  space: ProcessWorkspace,
  refit: Refit,
  { horizon, differences }: Outlook,
): Forecaster {
  const none = new Float64Array(horizon);
  return {
    columns: [space.design.column],
    refit,
    forecast(past, out, sd) {
      space.continue(past, none, out);
      space.process.errorVariances(space.errors, space.errors.length - horizon, differences, sd);
      for (let h = 0; h < horizon; h++) sd[h] = space.sigma * Math.sqrt(sd[h]);
    },
    simulate: (past, shocks, out) => space.continue(past, shocks, out),
    drawShocks: (random, out) => drawGaussianShocks(space, random, out),
  };
}
