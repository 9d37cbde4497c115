import { capability, Resampler, shockResampler, type ShockModel, type ShockScheme } from '@lagkit/core';
import { dot, gather, mean } from '@lagkit/numerics';

/** Draws whole rows of the shocks, centred, and scaled to the variance that the model gives them. */
function withReplacement({ shocks, rows, coefficients, standardised }: ShockModel): ShockScheme {
  const n = rows.length;
  const pools = shocks.map(() => new Float64Array(n));
  const drawn = new Int32Array(n);
  return {
    update() {
      for (let j = 0; j < pools.length; j++) {
        const pool = pools[j];
        const centre = mean(shocks[j]);
        for (let t = 0; t < n; t++) pool[t] = shocks[j][t] - centre;
        const scale = Math.sqrt(n / (standardised ? dot(pool, pool) : n - coefficients));
        for (let t = 0; t < n; t++) pool[t] *= scale;
      }
    },
    draw(random, out) {
      random.fillIndex(drawn, n);
      for (let j = 0; j < pools.length; j++) gather(pools[j], drawn, out[j]);
    },
  };
}

export const iidResidual = Resampler.define({
  id: 'iid-residual',
  summary:
    "Draws a fitted model's residuals with replacement, and rebuilds the series from them: for independent shocks of one law.",
  source: 'Freedman (1981, 1984)',
  // The model says what data it can take.
  accepts: { gaps: true, irregular: true },
  assumes: ['independence'],
  needs: { estimator: ['shockModel'] },
  offers: ['redraw'],
  prepare: ({ fit }) => shockResampler(capability(fit, 'shockModel'), withReplacement),
});
