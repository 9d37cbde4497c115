import { IntervalMethod, option, sideOption, type Replicates } from '@lagkit/core';
import { variance } from '@lagkit/numerics';
import { normalDensity, normalQuantile } from '@lagkit/numerics/normal';
import { studentizer, unstudentizable } from '../errors/studentizer.js';
import { bootstrapInterval, quantileEnd, type Component } from '../limits/bootstrap-interval.js';
import { quantileOmega } from '../limits/choose-count.js';
import { conventionsOf, presetOption, quantileRuleOption } from '../limits/conventions.js';
import { type End } from '../limits/ends.js';
import { Ranked } from '../limits/replicate-quantile.js';
import { transformOption, type Scale } from '../limits/scale.js';

/** z* = (t* - t) / se*, where each standard error is carried to the transformed scale at its own t*. */
function pivots(
  { index, estimate, replicates }: Component,
  { columns }: Replicates,
  scale: Scale,
): Float64Array {
  const errors = columns[columns.length / 2 + index];
  return replicates.map((t, b) => (t - estimate) / (errors[b] * scale.derivative(columns[index][b])));
}

/** The limit that lies `factor` times a quantile of the pivots from the estimate. */
function away(estimate: number, factor: number, { value, mcError = 0, probability }: End): End {
  return { value: estimate + factor * value, mcError: Math.abs(factor) * mcError, probability };
}

/** The limit at confidence p is t - se Qz(1 - p), where Qz are the quantiles of z*. */
export const studentized = IntervalMethod.define({
  id: 'studentized',
  summary: 'The bootstrap-t: the replicates, each over its own standard error, stand in for the table of t.',
  source: 'Hall (1992); Götze and Künsch (1996)',
  options: {
    side: sideOption,
    transform: transformOption,
    quantileRule: quantileRuleOption,
    scale: option.choice(
      "What multiplies the quantiles: by default the data's standard error, or the replicates' spread.",
      ['se', 'replicates'],
    ),
    preset: presetOption('r', 'arch'),
  },
  needs: { adapts: true },
  refuses: unstudentizable,
  prepare(context) {
    const { quantileRule, scale: multiplier } = conventionsOf(context, 'quantileRule', 'scale');
    const { se: errors, replicator } = studentizer(context);
    return bootstrapInterval(context, {
      replicator,
      omega: quantileOmega,
      rule(component, drawn, scale) {
        const { index, estimate, replicates } = component;
        const ranked = new Ranked(pivots(component, drawn, scale));
        const se =
          multiplier === 'se'
            ? errors[index] * scale.derivative(context.fit.value[index])
            : Math.sqrt(variance(replicates, 0));
        return { se, limitAt: (p) => away(estimate, -se, quantileEnd(ranked, 1 - p, quantileRule)) };
      },
    });
  },
});

/** t -/+ se Q(level), where Q are the quantiles of |z*|. */
export const symmetricStudentized = IntervalMethod.define({
  id: 'symmetric-studentized',
  summary:
    'The bootstrap-t with one critical value for both sides. Its two-sided level is the most accurate.',
  source: 'Hall (1988, 1992)',
  options: { transform: transformOption, quantileRule: quantileRuleOption },
  needs: { adapts: true },
  refuses: unstudentizable,
  prepare(context) {
    const { quantileRule } = conventionsOf(context, 'quantileRule');
    const { se: errors, replicator } = studentizer(context);
    return bootstrapInterval(context, {
      replicator,
      omega(tail) {
        const z = normalQuantile(tail);
        return (2 * tail * (1 - 2 * tail)) / (2 * z * normalDensity(z)) ** 2;
      },
      quantileTail: (tail) => 2 * tail,
      rule(component, drawn, scale) {
        const { index, estimate } = component;
        const ranked = new Ranked(pivots(component, drawn, scale).map(Math.abs));
        const se = errors[index] * scale.derivative(context.fit.value[index]);
        return {
          se,
          limitAt: (p) =>
            away(estimate, Math.sign(p - 0.5) * se, quantileEnd(ranked, Math.abs(2 * p - 1), quantileRule)),
        };
      },
    });
  },
});
