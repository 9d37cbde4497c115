import { dot, mean } from '@lagkit/numerics';
import { capability } from '../capability.js';
import type { Fit } from '../estimator.js';
import type { Futures, Outlook } from './forecast.js';
import type { ShockModel } from './model.js';

/** Writes a model's current shocks as they are resampled: centred, and scaled to the variance that it gives them. */
export function poolShocks(
  { shocks, rows, coefficients, standardised }: ShockModel,
  pools: readonly Float64Array[],
): void {
  const n = rows.length;
  for (let j = 0; j < pools.length; j++) {
    const pool = pools[j];
    const centre = mean(shocks[j]);
    for (let t = 0; t < n; t++) pool[t] = shocks[j][t] - centre;
    const scale = Math.sqrt(n / (standardised ? dot(pool, pool) : n - coefficients));
    for (let t = 0; t < n; t++) pool[t] *= scale;
  }
}

/** The futures of a fitted model, under shocks from its own law. */
export function futuresFromLaw(fit: Fit, outlook: Outlook): Futures {
  const forecaster = capability(fit, 'forecaster')(outlook);
  return { drawShocks: capability(forecaster, 'drawShocks'), simulate: capability(forecaster, 'simulate') };
}

/** The futures of a fitted model, under whole rows of its residuals drawn with replacement. */
export function futuresFromResiduals(fit: Fit, outlook: Outlook): Futures {
  const model = capability(fit, 'shockModel')();
  const pools = model.shocks.map((shocks) => new Float64Array(shocks.length));
  poolShocks(model, pools);
  const drawn = new Int32Array(outlook.horizon);
  return {
    drawShocks(random, out) {
      random.fillIndex(drawn, model.rows.length);
      for (let h = 0; h < drawn.length; h++)
        for (let j = 0; j < pools.length; j++) out[h * pools.length + j] = pools[j][drawn[h]];
    },
    simulate: capability(capability(fit, 'forecaster')(outlook), 'simulate'),
  };
}
