import {
  HypothesisTest,
  IntervalMethod,
  nullOf,
  nullOptions,
  option,
  pictureOptions,
  picturesOf,
  statisticUnderNull,
  warnOfSets,
  type OptionValues,
} from '@lagkit/core';
import { ceilingRank, countBelow, replicatePValue } from '@lagkit/numerics';
import { confidenceSets } from '@lagkit/numerics/inversion';
import { isScalar, onMomentRows, pivotOf, warnIfExtreme, type PivotContext } from './pivot.js';
import { scalarInterval } from './scalar.js';

interface RegionOptions extends OptionValues<typeof pictureOptions> {
  readonly limits?: 'projection' | 'slice';
  readonly beta0?: number[];
}

/** The region {beta: Q(beta) <= q*}, with Omega computed afresh at each beta, and q* a quantile of Q*. */
function region(context: PivotContext, options: RegionOptions): IntervalMethod {
  const { fit, inversion, replicator, draw } = pivotOf(context, 'drawQuadratic');
  const pictures = picturesOf(fit, options);
  const slice = options.limits === 'slice';
  const held = options.beta0 && nullOf(fit, { beta0: options.beta0, parameters: undefined }).held;
  const simultaneous = !slice && fit.value.length > 1;
  return {
    replicator,
    async infer(run) {
      const { replicates, details } = await draw(run);
      const sorted = replicates.slice().sort();
      warnIfExtreme(1 - run.level, sorted.length, context.warn);
      const critical = sorted[ceilingRank(run.level, sorted.length) - 1];
      const levelOf = (q: number): number => countBelow(sorted, q) / sorted.length;
      const sets = confidenceSets(inversion, { ...pictures, slice, critical, levelOf });
      warnOfSets(fit, sets.limits, run.level, context.warn);
      const pValueOf = (j: number, value: number) =>
        replicatePValue(
          statisticUnderNull(inversion, new Map([[j, value]]), context.warn),
          sorted,
          'greater',
        );
      return {
        limits: sets.limits.map((set, j) => ({ ...set, ...(held && pValueOf(j, Number(held.get(j)))) })),
        details: { ...details, criticalValue: critical, simultaneous, ...sets.pictures },
      };
    },
  };
}

export const fmbRegion = IntervalMethod.define({
  ...onMomentRows,
  id: 'fmb-region',
  summary:
    'The joint region in which the statistic Q is below its bootstrap quantile, seen from each parameter.',
  options: {
    limits: option
      .choice(
        'projection covers all parameters at once; slice fixes the others, and is no confidence interval.',
        ['projection', 'slice'],
      )
      .default('projection'),
    ...pictureOptions,
  },
  prepare: (context) => region(context, context.options),
});

export const confidenceCurve = IntervalMethod.define({
  ...onMomentRows,
  id: 'confidence-curve',
  summary:
    'The limits at every level: equal-tailed for one parameter and one moment, and otherwise by projection.',
  options: {
    beta0: option
      .number('One value for each parameter, whose two-sided p-value is read from its curve.')
      .list({ max: 1000 }),
    ...pictureOptions,
  },
  prepare(context) {
    const { fit, options } = context;
    if (!isScalar(context)) return region(context, options);
    const { grid } = picturesOf(fit, options);
    const beta0 = options.beta0 && nullOf(fit, { beta0: options.beta0, parameters: undefined }).held.get(0);
    return scalarInterval(context, { grid }, ({ pValue, median }) => ({
      limits: beta0 === undefined ? undefined : pValue(beta0, 'equal-tailed'),
      details: { medianUnbiasedEstimate: median() ?? null },
    }));
  },
});

export const fmbTest = HypothesisTest.define({
  ...onMomentRows,
  id: 'fmb-test',
  summary: 'Whether given values of the parameters lie in the region of fmb-region, as a p-value.',
  example: 'fmb-test(beta0=10)',
  options: nullOptions,
  prepare(context) {
    const { fit, inversion, replicator, draw } = pivotOf(context, 'drawQuadratic');
    const { held, nullHypothesis } = nullOf(fit, context.options);
    return {
      nullHypothesis,
      replicator,
      async test(run) {
        const value = statisticUnderNull(inversion, held, context.warn);
        const { replicates, details } = await draw(run);
        const estimates = [{ name: 'Q', value, ...replicatePValue(value, replicates, 'greater') }];
        return { estimates, details, distributions: [replicates] };
      },
    };
  },
});
