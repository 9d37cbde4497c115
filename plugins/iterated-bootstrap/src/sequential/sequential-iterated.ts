import { InputError, IntervalMethod, option, type OptionValues, type Resampler } from '@lagkit/core';
import { monotoneCubic } from '@lagkit/numerics';
import { calibratedInference, calibrationReplicator, central } from '../calibrated/calibration.js';
import { requireReplicates } from '../conventions.js';
import { nestingDeclaration, nestingOptions, noteRefitting } from '../nesting.js';
import { designFor } from './presets.js';
import { accepts, SequentialTest, type Design } from './ssprt.js';

const MOST_LEVELS = 20;

const options = {
  ...nestingOptions(
    'The most inner replicates drawn from each replicate. The test errs as often as this many would.',
    500,
  ),
  levels: option
    .number(
      'The levels whose coverage is estimated, rising. By default the level, and 0.4 and 0.8 of the way to 1.',
      {
        above: 0,
        below: 1,
      },
    )
    .list({ max: MOST_LEVELS }),
  a: option
    .number('The lower critical value of the test for each of the levels. By default the best.', { below: 0 })
    .list({ max: MOST_LEVELS }),
  b: option.number('The upper critical value, which goes with a.', { above: 0 }),
};

function requireSound({ levels, a, b }: OptionValues<typeof options>): void {
  const refuse = (message: string, hint: string): never => {
    throw new InputError({ code: 'BAD_OPTION', message, hint });
  };
  if (levels?.some((g, j) => g <= levels[j - 1]))
    refuse(
      'The levels of sequential-iterated must rise strictly.',
      'Write them as in levels=[0.9,0.94,0.98].',
    );
  if (a === undefined && b === undefined) return;
  if (
    !a ||
    b === undefined ||
    a.length !== levels?.length ||
    a.some((value, j) => value < (a[j - 1] ?? -b))
  ) {
    refuse(
      'Critical values need levels, b, and one a for each level, with -b <= a[1] <= a[2] <= ... < 0.',
      'Leave out a and b to have them computed.',
    );
  }
}

/** The least delta whose coverage reaches the level, on the monotone cubic through (0, 0), (g, pi) and (1, 1). */
export function calibratedLevel(
  levels: readonly number[],
  coverages: readonly number[],
  level: number,
): number {
  const coverageAt = monotoneCubic([0, ...levels, 1], [0, ...coverages, 1]);
  // The cubic can be flat at the level, so a root finder might stop anywhere on that stretch.
  let [low, high] = [0, 1];
  while (high - low > 1e-13) {
    const middle = (low + high) / 2;
    if (coverageAt(middle) >= level) high = middle;
    else low = middle;
  }
  return high;
}

export const sequentialIterated = IntervalMethod.define({
  ...nestingDeclaration,
  id: 'sequential-iterated',
  summary:
    'The double bootstrap with a fraction of the inner draws: a sequential test stops them once it can tell which levels cover.',
  source: 'Lee and Young (1996)',
  example: 'sequential-iterated(inner=150)',
  options,
  needs: { replicates: 1000 },
  prepare(context) {
    requireSound(context.options);
    const { inner, levels: given, a, b } = context.options;
    noteRefitting(context.resampler as Resampler, context.note);
    return {
      replicator: (task) =>
        calibrationReplicator(context, () => new SequentialTest(task?.design as Design, inner)),
      async infer(run) {
        const { level } = run;
        requireReplicates(run.replicates, (1 - level) / 2);
        const levels =
          given ?? [0, 0.4, 0.8].map((way) => Number((level + way * (1 - level)).toPrecision(13)));
        const design = a && b ? { levels, a, b } : designFor(levels, inner);
        const drawn = await run.draw({ task: { name: 'main', design } });
        const inference = calibratedInference(context, drawn, central(level), (cells) => {
          const coverages = levels.map(
            (_, j) => cells.filter((cell) => accepts(cell, levels.length, j)).length / cells.length,
          );
          if (level < coverages[0] || level > coverages[levels.length - 1]) {
            context.warn(
              'OUTSIDE_TESTED_LEVELS',
              `The level that covers ${level} lies outside those tested, ${levels[0]} to ${levels.at(-1)}, so it rests on interpolation to the end of the scale. Widen the option levels, or use iterated-percentile.`,
            );
          }
          const delta = calibratedLevel(levels, coverages, level);
          return { shares: central(delta), facts: { delta, coverages } };
        });
        const mean = Number(inference.details?.meanInnerDraws).toFixed(1);
        context.note(
          `The sequential test stopped after ${mean} inner replicates on average, of at most ${inner}.`,
        );
        return { ...inference, details: { ...inference.details, design } };
      },
    };
  },
});
