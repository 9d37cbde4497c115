import { MULTIPLIER_LAWS, type MultiplierLaw } from '@lagkit/numerics';

/** Gamma(shape 4, rate 2) - 2, as a sum of four exponentials: mean 0, variance 1 and third moment 1. */
const gamma: MultiplierLaw = (random, out) => {
  for (let i = 0; i < out.length; i++)
    out[i] = -Math.log(random.uniform() * random.uniform() * random.uniform() * random.uniform()) / 2 - 2;
};

export const MULTIPLIERS = { rademacher: MULTIPLIER_LAWS.rademacher, normal: MULTIPLIER_LAWS.normal, gamma };
