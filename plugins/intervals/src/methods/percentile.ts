import { IntervalMethod } from '@lagkit/core';
import { variance } from '@lagkit/numerics';
import { bootstrapInterval, quantileEnd } from '../limits/bootstrap-interval.js';
import { quantileOmega } from '../limits/choose-count.js';
import { conventionsOf, presetOption, quantileRuleOption } from '../limits/conventions.js';
import { sideOption } from '../limits/ends.js';
import { Ranked } from '../limits/replicate-quantile.js';
import { transformOption } from '../limits/scale.js';

const options = {
  side: sideOption,
  transform: transformOption,
  quantileRule: quantileRuleOption,
  preset: presetOption('r', 'scipy', 'arch'),
};

/** The limit at confidence p is Q(p), the p-quantile of the replicates. */
export const percentile = IntervalMethod.define({
  id: 'percentile',
  summary: 'The middle of the replicates: from the lower to the upper quantile.',
  source: 'Efron (1979); Davison and Hinkley (1997)',
  options,
  needs: { adapts: true },
  prepare(context) {
    const { quantileRule } = conventionsOf(context, 'quantileRule');
    return bootstrapInterval(context, {
      omega: quantileOmega,
      rule({ replicates }) {
        const ranked = new Ranked(replicates);
        return { se: Math.sqrt(variance(replicates)), limitAt: (p) => quantileEnd(ranked, p, quantileRule) };
      },
    });
  },
});

/** The limit at confidence p is 2 t - Q(1 - p): the lower limit comes from the upper quantile. */
export const basic = IntervalMethod.define({
  id: 'basic',
  summary: 'The percentile interval reflected in the estimate, which corrects for bias.',
  source: 'Davison and Hinkley (1997)',
  options,
  needs: { adapts: true },
  prepare(context) {
    const { quantileRule } = conventionsOf(context, 'quantileRule');
    return bootstrapInterval(context, {
      omega: quantileOmega,
      rule({ estimate, replicates }) {
        const ranked = new Ranked(replicates);
        return {
          se: Math.sqrt(variance(replicates)),
          limitAt(p) {
            const end = quantileEnd(ranked, 1 - p, quantileRule);
            return { ...end, value: 2 * estimate - end.value };
          },
        };
      },
    });
  },
});
