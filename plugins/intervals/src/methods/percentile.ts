import { IntervalMethod, sideOption } from '@lagkit/core';
import { variance } from '@lagkit/numerics';
import { bootstrapInterval, quantileEnd } from '../limits/bootstrap-interval.js';
import { quantileOmega } from '../limits/choose-count.js';
import { conventionsOf, presetOption, quantileRuleOption } from '../limits/conventions.js';
import { type End } from '../limits/ends.js';
import { Ranked } from '../limits/replicate-quantile.js';
import { transformOption } from '../limits/scale.js';

/** A method whose limit at confidence p follows from the estimate and the quantiles Q of the replicates. */
function fromQuantiles(
  about: { readonly id: string; readonly summary: string; readonly source: string },
  limitAt: (p: number, Q: (p: number) => End, estimate: number) => End,
) {
  return IntervalMethod.define({
    ...about,
    options: {
      side: sideOption,
      transform: transformOption,
      quantileRule: quantileRuleOption,
      preset: presetOption('r', 'scipy', 'arch'),
    },
    needs: { adapts: true },
    prepare(context) {
      const { quantileRule } = conventionsOf(context, 'quantileRule');
      return bootstrapInterval(context, {
        omega: quantileOmega,
        rule({ estimate, replicates }) {
          const ranked = new Ranked(replicates);
          const Q = (p: number): End => quantileEnd(ranked, p, quantileRule);
          return { se: Math.sqrt(variance(replicates)), limitAt: (p) => limitAt(p, Q, estimate) };
        },
      });
    },
  });
}

export const percentile = fromQuantiles(
  {
    id: 'percentile',
    summary: 'The middle of the replicates: from the lower to the upper quantile.',
    source: 'Efron (1979); Davison and Hinkley (1997)',
  },
  (p, Q) => Q(p),
);

/** 2 t - Q(1 - p): the lower limit comes from the upper quantile. */
export const basic = fromQuantiles(
  {
    id: 'basic',
    summary: 'The percentile interval reflected in the estimate, which corrects for bias.',
    source: 'Davison and Hinkley (1997)',
  },
  (p, Q, estimate) => {
    const end = Q(1 - p);
    return { ...end, value: 2 * estimate - end.value };
  },
);
