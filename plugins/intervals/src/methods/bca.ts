import { InputError, IntervalMethod, option, sideOption, undeletable } from '@lagkit/core';
import { isConstant, variance } from '@lagkit/numerics';
import { normalCdf, normalDensity, normalQuantile } from '@lagkit/numerics/normal';
import { accelerator } from '../errors/acceleration.js';
import { bootstrapInterval, type Component, type ComponentRule } from '../limits/bootstrap-interval.js';
import { quantileOmega } from '../limits/choose-count.js';
import { conventionsOf, presetOption, quantileRuleOption, type Conventions } from '../limits/conventions.js';
import { Ranked } from '../limits/replicate-quantile.js';

const undefinedCorrection = (message: string, hint: string): InputError =>
  new InputError({ code: 'NO_BIAS_CORRECTION', message, hint });

/** p0, the share of the replicates below the estimate. Those that only rounding sets apart from it are ties. */
function shareBelow(
  { name, estimate, replicates }: Component,
  sd: number,
  ties: Conventions['ties'],
): number {
  const rounding = 1e-12 * sd + 4 * Number.EPSILON * Math.abs(estimate);
  let below = 0;
  for (const t of replicates) {
    if (t < estimate - rounding) below++;
    else if (ties === 'half' && t <= estimate + rounding) below += 0.5;
  }
  const flat = isConstant(replicates);
  if (!flat && below > 0 && below < replicates.length) return below / replicates.length;
  const finding = flat
    ? 'is the same'
    : below > 0
      ? 'lies below the estimate'
      : 'lies at or above the estimate';
  throw undefinedCorrection(
    `Every replicate of "${name}" ${finding}, so there is no finite bias correction.`,
    'The statistic may be an extreme, or at a boundary, where the bootstrap fails. The percentile interval shows where the replicates lie.',
  );
}

/** The limit at confidence p is Q(Phi(z0 + w / (1 - a w))), with z0 the normal quantile of p0 and w = z0 + z(p). */
function corrected(
  component: Component,
  a: number,
  { quantileRule, ties }: Pick<Conventions, 'quantileRule' | 'ties'>,
): ComponentRule {
  const ranked = new Ranked(component.replicates);
  const se = Math.sqrt(variance(component.replicates));
  const p0 = shareBelow(component, se, ties);
  const z0 = normalQuantile(p0);
  return {
    se,
    facts: { z0, acceleration: a },
    limitAt(p) {
      const w = z0 + normalQuantile(p);
      if (!(1 - a * w > 0)) {
        throw undefinedCorrection(
          `The acceleration of "${component.name}", ${a.toPrecision(3)}, is too large for this level: the limits would no longer widen with it.`,
          'Lower the level, or use bc or studentized.',
        );
      }
      const u = z0 + w / (1 - a * w);
      const pt = normalCdf(u);
      // z0 is noisy too: d is the derivative of pt in p0, and the last term the covariance of the two shares.
      const d = (normalDensity(u) * (1 + (1 - a * w) ** -2)) / normalDensity(z0);
      const noise = pt * (1 - pt) + d * d * p0 * (1 - p0) - 2 * d * (Math.min(pt, p0) - pt * p0);
      const mcError = ranked.slope(pt) * Math.sqrt(Math.max(0, noise) / ranked.count);
      return { value: ranked.quantile(pt, quantileRule), mcError, probability: pt };
    },
  };
}

function omega(tail: number): number {
  const r = normalDensity(normalQuantile(tail)) / normalDensity(0);
  return quantileOmega(tail, r * r - 2 * tail * r);
}

const options = {
  side: sideOption,
  quantileRule: quantileRuleOption,
  ties: option.choice(
    'How a replicate equal to the estimate counts as below it: by default half, or not at all.',
    ['half', 'strict'],
  ),
  preset: presetOption('r', 'scipy', 'arch'),
};

export const bc = IntervalMethod.define({
  id: 'bc',
  summary: 'The percentile interval, corrected for median bias.',
  source: 'Efron (1981, 1987)',
  options,
  needs: { adapts: true },
  prepare(context) {
    const conventions = conventionsOf(context, 'quantileRule', 'ties');
    return bootstrapInterval(context, { omega, rule: (component) => corrected(component, 0, conventions) });
  },
});

export const bca = IntervalMethod.define({
  id: 'bca',
  summary:
    'The percentile interval, corrected for median bias and for skewness. With blocks, its jackknife deletes blocks.',
  source: "Efron (1987); the block form of the acceleration is lagkit's own, after Künsch (1989)",
  options: {
    ...options,
    acceleration: option
      .choice(
        'Where the acceleration comes from: by default influence values, or the block jackknife if there are none. jackknife deletes single rows, whatever the blocks.',
        ['influence', 'block-jackknife', 'jackknife'],
      )
      .or(option.number('', { above: -1, below: 1 })),
  },
  needs: { adapts: true },
  refuses(combination, { acceleration, preset }) {
    const { resampler } = combination;
    if (typeof acceleration === 'number' || !resampler) return undefined;
    if (!resampler.offers.includes('blockLength'))
      return 'the jackknife gives an acceleration only where rows or blocks are resampled (give it as a number, or use bc)';
    if (preset === 'r' && resampler.id !== 'iid') return 'R declines BCa with blocks (leave the preset out)';
    return undeletable(combination);
  },
  prepare(context) {
    const { acceleration, ...conventions } = conventionsOf(context, 'quantileRule', 'ties', 'acceleration');
    const { replicator, values } = accelerator(context, acceleration);
    let a: readonly number[] = [];
    const interval = bootstrapInterval(context, {
      omega,
      rule: (component) => corrected(component, a[component.index], conventions),
    });
    return {
      replicator: (task) => task && replicator?.(),
      async infer(run) {
        a = await values(run);
        return interval.infer(run);
      },
    };
  },
});
