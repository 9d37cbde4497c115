import {
  capability,
  futuresFromResiduals,
  poolShocks,
  Resampler,
  shockResampler,
  type ShockModel,
  type ShockScheme,
} from '@lagkit/core';
import { gather } from '@lagkit/numerics';

/** Draws whole rows of the shocks, centred, and scaled to the variance that the model gives them. */
function withReplacement(model: ShockModel): ShockScheme {
  const { shocks, rows } = model;
  const n = rows.length;
  const pools = shocks.map(() => new Float64Array(n));
  const drawn = new Int32Array(n);
  return {
    update: () => poolShocks(model, pools),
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
  offers: ['redraw', 'futures'],
  prepare: ({ fit }) => ({
    ...shockResampler(capability(fit, 'shockModel'), withReplacement),
    futures: (outlook) => futuresFromResiduals(fit, outlook),
  }),
});
