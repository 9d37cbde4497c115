import { IntervalMethod, option, type Fit, type Replicator } from '@lagkit/core';
import {
  ceilingRank,
  dot,
  median,
  MULTIPLIER_LAWS,
  select,
  subtractMultiple,
  type Random,
} from '@lagkit/numerics';
import { checkedScores, scoreDeclaration, scoreOptions } from '../dependence.js';
import { project, type ScoreFrame } from '../geometry/scores.js';
import { rowSquares, seenBy, type Target } from '../geometry/target.js';
import { momentsOf } from '../laws/moments.js';
import { simulatedLaw, warnOfFew } from '../laws/simulated.js';
import { regionOptions, regionsOf, targetOptions } from '../regions.js';
import { SOURCE } from './analytic.js';

/**
 * Two rounds of ridge fits with the M of the data, to y* = X b + d1 r and y** = X b* + d1 d2 r. In closed form,
 *
 *   b* - b = M^-1 (G'(d1 r) - P b),   b** - b* = M^-1 (G'(d1 d2 r) - P b*).
 *
 * Both rounds have the same noise, so all that the second adds is the shrinkage M^-1 P b*.
 */
function twoRounds({ scores, rank, loadings, regression }: ScoreFrame, { value }: Fit) {
  const [first, second] = [scores[0], scores[0]].map(({ length }) => new Float64Array(length));
  const [move, shrinkage] = [rank, rank].map((size) => new Float64Array(size));
  const { active = [], penalty = [] } = regression?.model ?? {};
  const penalised = Array.from(penalty, (weight, m) => ({
    weight,
    b: value[active[m]],
    loading: loadings[active[m]] as Float64Array,
  }));
  /** Writes B'P (b + B move). */
  const shrink = (): void => {
    shrinkage.fill(0);
    for (const { weight, b, loading } of penalised)
      subtractMultiple(shrinkage, -weight * (b + dot(loading, move)), loading);
  };
  shrink();
  const onData = shrinkage.slice();
  return {
    outer(random: Random): void {
      MULTIPLIER_LAWS.rademacher(random, first);
      project(scores, first, move);
      subtractMultiple(move, 1, onData);
      shrink();
    },
    /** Writes the coordinates of b** - b*. */
    inner(random: Random, z: Float64Array): void {
      MULTIPLIER_LAWS.rademacher(random, second);
      for (let i = 0; i < second.length; i++) second[i] *= first[i];
      project(scores, second, z);
      subtractMultiple(z, 1, shrinkage);
    },
  };
}

const declaration = {
  ...scoreDeclaration,
  source: SOURCE,
  warns: () => ({
    code: 'NOT_CALIBRATED',
    message:
      'The second round of this bootstrap calibrates nothing: it only widens the limits by the shrinkage of a penalised fit, and does not restore their level.',
  }),
} as const;

export const fastDoubleWild = IntervalMethod.define({
  ...declaration,
  id: 'fast-double-wild',
  summary:
    'For ridge and the lasso: the spread of a second wild replicate about the first. It widens limits, and calibrates nothing.',
  options: { ...scoreOptions, ...regionOptions },
  needs: { resampler: false, replicates: 1000 },
  prepare(setting) {
    const frame = checkedScores('fast-double-wild', setting);
    const regions = regionsOf(frame, setting);
    return {
      replicator() {
        const { outer, inner } = twoRounds(frame, setting.fit);
        return {
          width: frame.rank,
          replicate(random, z) {
            outer(random);
            inner(random, z);
          },
        };
      },
      async infer(run) {
        const { columns, count } = await run.draw();
        warnOfFew(count, run.level, 'replicates', setting.warn);
        return regions.infer((target) =>
          simulatedLaw(rowSquares(seenBy(target, columns)), run.level, momentsOf(frame, target).mean),
        );
      },
    };
  },
});

/** One first-round replicate gives, for each target, the quantile of T2 over `count` second-round ones. */
function innerQuantiles(
  frame: ScoreFrame,
  fit: Fit,
  targets: readonly Target[],
  count: number,
  level: number,
): Replicator {
  const { outer, inner } = twoRounds(frame, fit);
  const z = new Float64Array(frame.rank);
  const statistics = targets.map(() => new Float64Array(count));
  return {
    width: targets.length,
    replicate(random, out) {
      outer(random);
      for (let k = 0; k < count; k++) {
        inner(random, z);
        for (let a = 0; a < targets.length; a++) {
          let square = 0;
          for (const direction of targets[a].directions) square += dot(direction, z) ** 2;
          statistics[a][k] = square;
        }
      }
      for (let a = 0; a < targets.length; a++) out[a] = select(statistics[a], ceilingRank(level, count) - 1);
    },
  };
}

export const doubleWild = IntervalMethod.define({
  ...declaration,
  id: 'double-wild',
  summary:
    'As fast-double-wild, with many second-round replicates for each first: the median of their quantiles.',
  options: {
    inner: option
      .integer('The second-round replicates for each of the first.', { min: 9, max: 100_000 })
      .default(500),
    ...scoreOptions,
    ...targetOptions,
  },
  needs: { resampler: false, replicates: 99 },
  prepare(setting) {
    const { fit, options, warn } = setting;
    const frame = checkedScores('double-wild', setting);
    const { targets, infer } = regionsOf(frame, setting);
    return {
      replicator: (task) => innerQuantiles(frame, fit, targets, options.inner, task?.level as number),
      async infer({ level, draw }) {
        const { columns } = await draw({ task: { name: 'inner quantiles', level } });
        warnOfFew(options.inner, level, 'inner replicates', warn);
        return infer((target) => ({
          radius2: median(columns[targets.indexOf(target)]),
          variance: momentsOf(frame, target).mean,
        }));
      },
    };
  },
});
