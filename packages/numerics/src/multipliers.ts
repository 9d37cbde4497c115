import type { Random } from './random.js';

/** Fills `out` with independent multipliers of mean 0 and variance 1. */
export type MultiplierLaw = (random: Random, out: Float64Array) => void;

/** The law on two points whose upper point is `high`. */
function twoPoint(high: number): MultiplierLaw {
  const chance = 1 / (1 + high * high);
  const points = Float64Array.of(-1 / high, high);
  return (random, out) => {
    random.fillUniform(out);
    // A look-up, since a branch on a coin toss is mispredicted half the time.
    for (let i = 0; i < out.length; i++) out[i] = points[Number(out[i] < chance)];
  };
}

/** Rademacher's signs keep the fourth moment of each residual, and Mammen's golden ratio keeps the third. */
export const MULTIPLIER_LAWS = {
  rademacher: twoPoint(1),
  mammen: twoPoint((1 + Math.sqrt(5)) / 2),
  normal: (random, out) => random.fillNormal(out),
} satisfies Record<string, MultiplierLaw>;
