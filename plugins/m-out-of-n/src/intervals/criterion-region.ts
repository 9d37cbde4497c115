import {
  HypothesisTest,
  InputError,
  IntervalMethod,
  nullOf,
  nullOptions,
  pictureOptions,
  picturesOf,
  show,
  warnOfSets,
  type Fit,
  type Objective,
} from '@lagkit/core';
import {
  confidenceCurveOf,
  levelSet,
  setOfPieces,
  windowAround,
  type ConfidenceRegion,
  type ConfidenceSet,
} from '@lagkit/numerics/inversion';
import { criterionDeclaration, criterionPivots, lambdaOption, type Pivot } from './criterion-pivot.js';

/** A profile over more parameters than this is too slow to trace for a picture. */
const MOST_FOR_CURVES = 3;

const rangeOf = (objective: Objective, estimate: Float64Array, j: number) => ({
  ...objective.axis(j),
  centre: estimate[j],
});

/** The values of one parameter whose pivot is within the critical value. The criterion must hold the data. */
function setOf(objective: Objective, estimate: Float64Array, j: number, pivot: Pivot): ConfidenceSet {
  const { critical, tie, floor, at } = pivot;
  const excess = (x: number): number => (x === estimate[j] ? 0 : at(estimate.with(j, x))) - critical - tie;
  const set = objective.valuesAbove
    ? setOfPieces(objective.valuesAbove(j, floor), false)
    : levelSet((x) => excess(x) / (critical + objective.unit), rangeOf(objective, estimate, j));
  const flags = [
    ...(set.flags ?? []),
    ...(objective.approximate ? ['approximate'] : []),
    ...(critical === 0 ? ['degenerate'] : []),
  ];
  return flags.length > 0 ? { ...set, flags } : set;
}

/** The least level whose region holds a point. */
const levelAt = ({ law, tie, at }: Pivot, values: Float64Array): number => law.shareBelow(at(values) - tie);

export const criterionRegion = IntervalMethod.define({
  ...criterionDeclaration,
  summary: 'The values at which the criterion is nearly at its maximum; subsamples decide how nearly.',
  options: { lambda: lambdaOption, ...pictureOptions },
  prepare(context) {
    const { fit, options, warn, note } = context;
    const { value: estimate } = fit;
    const { names, grid, pair } = picturesOf(fit, options);
    const targets = [...names.map((_, j) => [j]), ...(pair ? [pair] : [])];
    const { objective, replicator, pivots } = criterionPivots(context, targets);

    function pictures(list: readonly Pivot[], limits: readonly ConfidenceSet[]) {
      const valuesOf = (j: number, set = limits[j]) =>
        windowAround(set, rangeOf(objective, estimate, j), grid);
      const confidenceCurves =
        names.length <= MOST_FOR_CURVES &&
        names.map((name, j) =>
          confidenceCurveOf(name, valuesOf(j), (x) => levelAt(list[j], estimate.with(j, x))),
        );
      if (!pair) return confidenceCurves && { confidenceCurves };
      const [a, b] = pair;
      const joint = list[names.length];
      // The shadow of the joint region on an axis is that parameter's set at the joint critical value.
      const [x, y] = pair.map((j) =>
        valuesOf(j, setOf(objective, estimate, j, { ...joint, at: list[j].at })),
      );
      const cell = (values: Float64Array) => (joint.at(values) === Infinity ? null : levelAt(joint, values));
      const levels = y.map((second) => x.map((first) => cell(estimate.with(a, first).with(b, second))));
      const region: ConfidenceRegion = { names: [names[a], names[b]], x, y, levels };
      return { ...(confidenceCurves && { confidenceCurves }), region };
    }

    return {
      replicator,
      async infer(run) {
        const { list, details } = await pivots(run);
        const limits = names.map((_, j) => setOf(objective, estimate, j, list[j]));
        // Steps break most sets into pieces, so that alone is no cause for alarm.
        if (limits.some(({ pieces }) => pieces))
          note('The limits of a set in several pieces enclose them all.');
        const others = limits.map(({ flags }) => ({
          flags: flags?.filter((flag) => flag !== 'disconnected'),
        }));
        warnOfSets(fit, others, run.level, warn);
        const criticalValues = targets.map((held, t) => ({
          parameters: held.map((j) => names[j]).join(', '),
          critical: list[t].critical,
        }));
        return { limits, details: { ...details, criticalValues, ...(grid > 0 && pictures(list, limits)) } };
      },
    };
  },
});

export const criterionRegionTest = HypothesisTest.define({
  ...criterionDeclaration,
  summary: 'Whether given values of some parameters lie in their criterion region.',
  example: 'criterion-region(beta0=0)',
  options: { ...nullOptions, lambda: lambdaOption },
  accepts: { gaps: true, irregular: true, constant: true },
  prepare(context) {
    const fit = context.fit as Fit;
    const { held, nullHypothesis } = nullOf(fit, context.options);
    const values = fit.value.map((value, j) => held.get(j) ?? value);
    const { objective, replicator, pivots } = criterionPivots(context, [[...held.keys()]]);
    const isOutside = ([j, value]: [number, number]): boolean => {
      const { lower, upper, period } = objective.axis(j);
      return !period && (value < lower || value > upper);
    };
    if ([...held].some(isOutside)) {
      throw new InputError({
        code: 'BAD_OPTION',
        message: `beta0, ${show([...held.values()])}, lies outside the parameter space.`,
        hint: 'Keep it within the bounds of the model.',
      });
    }
    return {
      nullHypothesis,
      replicator,
      async test(run) {
        const { list, simulated, equallyLikely, details } = await pivots(run);
        const [{ law, critical, tie, at }] = list;
        const value = at(values);
        if (value === Infinity)
          context.warn('INFINITE_STATISTIC', 'The model, or the data, rule these values out altogether.');
        const pValue = 1 - law.shareBelow(value - tie);
        const mcError = { pValue: Math.sqrt((pValue * (1 - pValue)) / law.sorted.length) };
        return {
          estimates: [{ name: 'pivot', value, pValue, ...(simulated && { mcError }) }],
          details: { ...details, critical, contains: value <= critical + tie },
          ...(equallyLikely && { distributions: [law.sorted] }),
        };
      },
    };
  },
});
