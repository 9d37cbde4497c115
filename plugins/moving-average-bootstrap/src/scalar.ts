import {
  InputError,
  IntervalMethod,
  option,
  pictureOptions,
  warnOfSets,
  type Details,
  type Inference,
  type Limits,
} from '@lagkit/core';
import { ceilingRank, countBelow, quantileSorted, replicatePValue } from '@lagkit/numerics';
import { admits, confidenceCurveOf, levelSet, windowAround } from '@lagkit/numerics/inversion';
import { bracketRoot, findRoot } from '@lagkit/numerics/optimize';
import { onMomentRows, pivotOf, requireScalar, warnIfExtreme, type PivotContext } from './pivot.js';

const SIDES = ['both', 'lower', 'upper'] as const;

interface ScalarOptions {
  readonly grid: number;
  readonly side?: (typeof SIDES)[number];
}

/** The confidence distribution of one parameter, for a method to report on. */
interface Distribution {
  /** The values on the confidence curve. */
  readonly values: readonly number[];
  /** H(theta), which rises from 0 to 1. */
  at(theta: number): number;
  /** Of the hypothesis that the parameter is at most theta (`less`), or is theta. */
  pValue(theta: number, tail: 'less' | 'equal-tailed'): Limits;
  /** Where H is one half, if anywhere near the estimate. */
  median(): number | undefined;
}

/**
 * The interval {theta: q(alpha/2) <= S(theta) <= q(1 - alpha/2)}, with q the quantiles of S*. S and S* are both turned,
 * if need be, so that S rises through the estimate; then H(theta) is the share of S* at or below S(theta).
 */
export function scalarInterval(
  context: PivotContext,
  { grid, side = 'both' }: ScalarOptions,
  more?: (distribution: Distribution) => { readonly limits?: Limits; readonly details: Details },
): IntervalMethod {
  const { fit, resampled, inversion, replicator, draw } = pivotOf(context, 'drawSigned');
  const { range } = inversion.slice(0);
  const { columns } = resampled.moments.score(fit.value).linearise();
  const direction = Math.sign(columns[0][0]) || 1;
  const rising = (theta: number): number => {
    const beta = Float64Array.of(theta);
    return admits(inversion.space, beta) ? direction * resampled.signed(beta) : NaN;
  };
  const crossing = (target: number): number | undefined => {
    const gap = (theta: number): number => rising(theta) - target;
    const [step, end] = gap(range.centre) < 0 ? [range.scale, range.upper] : [-range.scale, range.lower];
    const bracket = bracketRoot(gap, range.centre, { step, end, maxSteps: 20 });
    return bracket && findRoot(gap, bracket);
  };

  return {
    replicator,
    async infer(run): Promise<Inference> {
      const { replicates, details } = await draw(run);
      const sorted = replicates.map((s) => direction * s).sort();
      const count = sorted.length;
      const tail = (1 - run.level) / (side === 'both' ? 2 : 1);
      warnIfExtreme(tail, count, context.warn);
      const rank = ceilingRank(1 - tail, count);
      const low = side === 'upper' ? -Infinity : sorted[count - rank];
      const high = side === 'lower' ? Infinity : sorted[rank - 1];
      const set = levelSet((theta) => {
        const s = rising(theta);
        return Number.isNaN(s) ? Infinity : Math.max(low - s, s - high, -1e6);
      }, range);
      // The open side of a one-sided interval is no news.
      const openEnd = { both: undefined, lower: set.upper, upper: set.lower }[side];
      const closedEnd = side === 'lower' ? set.lower : set.upper;
      const isUsual =
        openEnd !== undefined &&
        !set.pieces &&
        Number(closedEnd) > range.lower &&
        Number(closedEnd) < range.upper;
      const limits =
        isUsual && (openEnd === range.lower || openEnd === range.upper)
          ? { lower: set.lower, upper: set.upper }
          : set;
      warnOfSets(fit, [limits], run.level, context.warn);

      const at = (theta: number): number => countBelow(sorted, rising(theta), true) / count;
      const values =
        grid > 0 ? windowAround(set, range, grid).filter((theta) => !Number.isNaN(rising(theta))) : [];
      const levelAt = (theta: number): number =>
        ({ both: Math.abs(2 * at(theta) - 1), lower: 1 - at(theta), upper: at(theta) })[side];
      const extra = more?.({
        values,
        at,
        pValue: (theta, which) => replicatePValue(definedAt(rising, theta), sorted, which),
        median: () => crossing(quantileSorted(sorted, 0.5)),
      });
      return {
        limits: [{ se: range.scale, ...limits, ...extra?.limits }],
        details: {
          ...details,
          ...(grid > 0 && { confidenceCurves: [confidenceCurveOf(fit.outputs[0].name, values, levelAt)] }),
          ...extra?.details,
        },
      };
    },
  };
}

function definedAt(statistic: (theta: number) => number, theta: number): number {
  const value = statistic(theta);
  if (!Number.isNaN(value)) return value;
  throw new InputError({
    code: 'BAD_OPTION',
    message: `beta0, ${theta}, lies outside the parameter space.`,
    hint: 'Give a value at which the moments are defined.',
  });
}

const { grid } = pictureOptions;

/** Whether a model has one moment is known only once it has run. */
const scalarOnly = { ...onMomentRows, traits: [...onMomentRows.traits, 'special-purpose'] };

export const fmbInterval = IntervalMethod.define({
  ...scalarOnly,
  id: 'fmb-interval',
  summary:
    'For one parameter and one moment: the values whose studentized moment lies between its bootstrap quantiles.',
  options: {
    side: option
      .choice('Which limits to give; the other end is the edge of the parameter space.', SIDES)
      .default('both'),
    grid,
  },
  prepare(context) {
    requireScalar('fmb-interval', context);
    return scalarInterval(context, context.options);
  },
});

export const confidenceDistribution = IntervalMethod.define({
  ...scalarOnly,
  id: 'confidence-distribution',
  summary:
    'The interval of fmb-interval, with the distribution H whose quantiles are the limits at every level.',
  options: {
    beta0: option.number('Gives the p-value of the hypothesis that the parameter is at most this.'),
    grid,
  },
  prepare(context) {
    requireScalar('confidence-distribution', context);
    const { beta0 } = context.options;
    return scalarInterval(context, context.options, ({ values, at, pValue }) => ({
      limits: beta0 === undefined ? undefined : pValue(beta0, 'less'),
      details:
        values.length > 0 ? { confidenceDistribution: { theta: values, probability: values.map(at) } } : {},
    }));
  },
});
