import { IntervalMethod, capability, option, pictureOptions, picturesOf, warnOfSets } from '@lagkit/core';
import { confidenceSets } from '@lagkit/numerics/inversion';
import { chiSquareQuantile, chiSquareTail } from '@lagkit/numerics/special';
import { asymptotic, statisticOf, type StatisticName } from './statistics.js';

const LIMITS = ['profile', 'projection', 'slice'] as const;

const limitsOption = option.choice(
  'profile covers each parameter on its own; projection covers all at once; slice fixes the others, and is no confidence interval.',
  LIMITS,
);

/** Limits from the values that a statistic does not reject. A profile counts its rise above its minimum, with one degree of freedom. */
function byInversion(id: string, name: StatisticName, usual: (typeof LIMITS)[number], summary: string) {
  return IntervalMethod.define({
    ...asymptotic,
    id,
    summary,
    source: 'Smith (2011)',
    options: { limits: limitsOption.default(usual), ...pictureOptions },
    prepare({ fit, series, options, warn }) {
      const pictures = picturesOf(fit, options);
      const { inversion, degrees: jointDegrees } = statisticOf(fit, name);
      const profiled = options.limits === 'profile';
      const floor = profiled ? inversion.floor() : 0;
      const se = new Float64Array(fit.value.length);
      capability(fit, 'standardErrors')(series, se);
      const calibration = (level: number, degrees: number) => ({
        critical: floor + chiSquareQuantile(level, degrees),
        levelOf: (value: number) => 1 - chiSquareTail(value - floor, degrees),
      });
      return {
        infer({ level }) {
          const each = calibration(level, profiled ? 1 : jointDegrees);
          const region = profiled ? calibration(level, 2) : each;
          const sets = confidenceSets(inversion, {
            ...pictures,
            ...each,
            region,
            slice: options.limits === 'slice',
          });
          warnOfSets(fit, sets.limits, level, warn);
          return {
            limits: sets.limits.map((set, j) => ({ se: se[j], ...set })),
            details: {
              criticalValue: each.critical - floor,
              simultaneous: options.limits === 'projection' && se.length > 1,
              ...sets.pictures,
            },
          };
        },
      };
    },
  });
}

export const gelLr = byInversion(
  'gel-lr',
  'LR',
  'profile',
  'The values that the GEL likelihood ratio does not reject.',
);

export const gelScore = byInversion(
  'gel-score',
  'Q',
  'projection',
  'The values at which the smoothed moments are near enough to zero. It stays valid when instruments are weak.',
);

export const gelWald = byInversion(
  'gel-wald',
  'W',
  'profile',
  'The estimate plus and minus a multiple of its standard error.',
);
