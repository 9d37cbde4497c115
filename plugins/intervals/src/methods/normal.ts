import { IntervalMethod, option, sideOption } from '@lagkit/core';
import { mean, variance } from '@lagkit/numerics';
import { normalQuantile } from '@lagkit/numerics/normal';
import { bootstrapInterval } from '../limits/bootstrap-interval.js';
import { conventionsOf, presetOption } from '../limits/conventions.js';
import { transformOption } from '../limits/scale.js';

function excessKurtosis(x: Float64Array): number {
  const [centre, spread] = [mean(x), variance(x)];
  if (spread === 0) return 0;
  return x.reduce((sum, value) => sum + ((value - centre) ** 2 / spread) ** 2, 0) / (x.length - 1) - 3;
}

/** The limit at confidence p is t - bias + z(p) sd, with the bias and standard deviation of the replicates. */
export const normal = IntervalMethod.define({
  id: 'normal',
  summary:
    "The estimate less its bias, give or take a normal quantile times the replicates' standard deviation.",
  source: 'Davison and Hinkley (1997)',
  options: {
    side: sideOption,
    transform: transformOption,
    biasCorrect: option.boolean("Subtracts the replicates' bias; by default true."),
    sdDivisor: option.choice('The divisor of the variance of B replicates; by default B-1.', ['B-1', 'B']),
    preset: presetOption('r', 'arch'),
  },
  needs: { adapts: true },
  prepare(context) {
    const { biasCorrect, sdDivisor } = conventionsOf(context, 'biasCorrect', 'sdDivisor');
    /** B times the simulation variance of a limit, in units of sd^2: that of the mean, and that of z sd. */
    const noise = (z: number, kurtosis: number): number =>
      (biasCorrect ? 1 : 0) + (z * z * Math.max(0, 2 + kurtosis)) / 4;
    return bootstrapInterval(context, {
      omega: (tail) => noise(normalQuantile(tail), 0) / normalQuantile(tail) ** 2,
      quantileTail: () => undefined,
      rule({ estimate, replicates }) {
        const se = Math.sqrt(variance(replicates, sdDivisor === 'B' ? 0 : 1));
        const centre = biasCorrect ? 2 * estimate - mean(replicates) : estimate;
        const kurtosis = excessKurtosis(replicates);
        return {
          se,
          limitAt(p) {
            const z = normalQuantile(p);
            return {
              value: centre + z * se,
              mcError: se * Math.sqrt(noise(z, kurtosis) / replicates.length),
            };
          },
        };
      },
    });
  },
});
