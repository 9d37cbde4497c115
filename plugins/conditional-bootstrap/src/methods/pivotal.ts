import {
  capability,
  HypothesisTest,
  IntervalMethod,
  nullValuesFor,
  option,
  sideOption,
  type Combination,
  type Run,
  type Task,
} from '@lagkit/core';
import { conditionalInference, distanceTo, pairDetails, theta2Option } from '../given.js';
import { withoutInfluence } from '../influence.js';
import { DEGENERATE, measurePair, PAIR_ACCEPTS, standardised, valueAt } from '../pair.js';
import {
  cannotAim,
  conditionalReplicator,
  drawsRows,
  REPLICATES,
  smoothedLimits,
  smoother,
  smoothingOptions,
  type SmoothingInput,
} from '../smoothing/smoother.js';

function withoutSpread({ resampler }: Combination): string | undefined {
  if (!resampler || resampler.offers.includes('aimedAt')) return undefined;
  return resampler.offers.includes('standardError') && !resampler.offers.includes('evaluate')
    ? undefined
    : 'the pivot needs a covariance on every resample, which that resampler cannot give (conditional-cdf needs none)';
}

const declaration = {
  id: 'conditional-pivotal',
  source: 'Booth, Hall and Wood (1992)',
  accepts: PAIR_ACCEPTS,
  traits: ['conditions', 'special-purpose'],
  needs: { replicates: REPLICATES },
  refuses: (combination: Combination, { importance }: { importance?: boolean }) =>
    withoutInfluence(combination) ?? cannotAim(combination, importance) ?? withoutSpread(combination),
  insistsOnIndependence: drawsRows,
  warns: (combination: Combination) =>
    drawsRows(combination)
      ? undefined
      : {
          code: 'BEYOND_THEORY',
          message: `conditional-pivotal is proven for independent rows only. With ${combination.resampler?.id} it uses a long-run covariance on every resample, and is no more accurate than that.`,
        },
};

/**
 * The pivot U = (V - rho w) / sqrt(1 - rho^2) given W = w, where V and W are the studentized errors of the two
 * estimates. Each resample has its own s1, s2 and rho, but U takes the fixed w and not the resample's W.
 */
function pivotOf(input: SmoothingInput, theta2: number | string) {
  const { pair, measure } = measurePair(input);
  const distance = distanceTo(input, pair, theta2);
  const w = 0 - distance;
  const spread = { s1: NaN, s2: NaN, rho: NaN };
  const replicator = (task: Task | undefined) =>
    conditionalReplicator(input, task, (sample, out) => {
      measure(sample, spread);
      const { s1, s2, rho } = spread;
      const sound = s1 > DEGENERATE * pair.s1 && s2 > DEGENERATE * pair.s2 && 1 - rho * rho > DEGENERATE;
      out[0] = sound ? ((out[0] - pair.th1) / s1 - rho * w) / Math.sqrt(1 - rho * rho) : NaN;
      out[1] = (out[1] - pair.th2) / s2;
    });
  return { pair, distance, replicator, lawsOn: (run: Run) => smoother(input, run, { rho: pair.rho, w }) };
}

/** Each limit is th1 - s1 (rho w + c u), where u is a quantile of the pivot: the upper one gives the lower limit. */
export const conditionalPivotal = IntervalMethod.define({
  ...declaration,
  summary:
    'An interval for the first of two estimates, made shorter by knowing the true value of the second.',
  example: 'conditional-pivotal(theta2=1)',
  options: { theta2: theta2Option, side: sideOption, ...smoothingOptions },
  prepare(context) {
    const { pair, distance, replicator, lawsOn } = pivotOf(context, context.options.theta2);
    return {
      replicator,
      async infer(run) {
        const [limits, details] = await smoothedLimits(lawsOn(run), run.level, context.options.side, {
          probability: (end, tail) => (end === 'lower' ? 1 - tail : tail),
          limit: (u) => valueAt(pair, -u, distance),
          unit: pair.s1 * pair.c,
        });
        return conditionalInference(pair, distance, limits, details);
      },
    };
  },
});

export const conditionalPivotalTest = HypothesisTest.define({
  ...declaration,
  summary: 'Tests a value of the first of two estimates, given the true value of the second.',
  example: 'conditional-pivotal(theta2=1, nullValue=0)',
  // The null value is in the units of the data.
  equivariance: 'none',
  options: {
    theta2: theta2Option,
    nullValue: option.number('The true value of the first estimate under the null.').default(0),
    alternative: option
      .choice('greater and less are one-sided; equal-tailed doubles the smaller tail.', [
        'equal-tailed',
        'greater',
        'less',
      ])
      .default('equal-tailed'),
    ...smoothingOptions,
  },
  prepare(context) {
    const { theta2, nullValue, alternative } = context.options;
    const fit = capability(context, 'fit');
    const { pair, distance, replicator, lawsOn } = pivotOf({ ...context, fit }, theta2);
    const { name } = fit.outputs[0];
    const u = -standardised(pair, nullValue, distance);
    return {
      nullHypothesis: `the true ${name} is ${nullValuesFor([name], nullValue, alternative).words}`,
      replicator,
      async test(run) {
        const law = await lawsOn(run)(u);
        // Beyond the last resample that counts, all that is known is that the tail is no larger than it is there.
        const [least, most] = law.range;
        const [less, greater] = [law.tail(Math.max(u, least)), law.tail(Math.min(u, most), true)];
        const tail = { less, greater, 'equal-tailed': less.p < greater.p ? less : greater }[alternative];
        const sides = alternative === 'equal-tailed' ? 2 : 1;
        const beyond = tail === less ? u < least : u > most;
        const row = {
          name,
          value: u,
          pValue: Math.min(1, sides * tail.p),
          mcError: { pValue: sides * tail.mcError },
          ...(beyond && { flags: ['p-at-most'] }),
        };
        const estimate = valueAt(pair, 0, distance);
        return {
          estimates: [row],
          details: { estimate, ...pairDetails(pair, distance), bandwidth: law.h, ess: law.ess },
        };
      },
    };
  },
});
