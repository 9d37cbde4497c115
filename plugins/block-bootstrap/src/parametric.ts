import { capability, futuresFromLaw, Resampler } from '@lagkit/core';

export const parametric = Resampler.define({
  id: 'parametric',
  summary: 'Simulates from the fitted model: right only if the model is.',
  source: 'Efron (1979); Davison and Hinkley (1997)',
  // The model says what data it can take.
  accepts: { gaps: true, irregular: true },
  needs: { estimator: ['simulate'] },
  offers: ['futures'],
  prepare: ({ fit }) => ({
    draw: capability(fit, 'simulate'),
    futures: (outlook) => futuresFromLaw(fit, outlook),
  }),
});
