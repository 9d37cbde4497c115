import { IntervalMethod } from '@lagkit/core';
import { mean, variance } from '@lagkit/numerics';
import { bandOptions, reflect, simultaneousBand } from './band.js';
import { simultaneousEnvelope, supQuantile } from './envelope.js';

/** Below this j the envelope is little more than the extremes of the replicates. */
const RELIABLE_J = 5;

export const bandSimultaneous = IntervalMethod.define({
  id: 'band-simultaneous',
  summary:
    'A band that holds the whole curve: the pointwise band, widened until it holds enough replicate curves.',
  source: 'Friedrich, Smeekes and Urbain (2020)',
  options: bandOptions,
  prepare: (context) =>
    simultaneousBand(context, context.options.over, (estimates, columns, level) => {
      const { j, attained, ranges } = simultaneousEnvelope(columns, level);
      const count = columns[0].length;
      if (j < RELIABLE_J) {
        context.warn(
          'EXTREME_REPLICATES',
          `The band follows the most extreme of the ${count} replicates, so its level is uncertain. Use at least ${Math.ceil((2 * RELIABLE_J) / j) * (count + 1) - 1}.`,
        );
      }
      const limits = ranges.map((range, g) => reflect(estimates[g], range));
      return { limits, details: { j, pointwiseAlpha: j / count, attained } };
    }),
});

export const bandSup = IntervalMethod.define({
  id: 'band-sup',
  summary: 'A band of constant width that holds the whole curve.',
  source: 'Friedrich, Smeekes and Urbain (2020)',
  options: bandOptions,
  prepare: (context) =>
    simultaneousBand(context, context.options.over, (estimates, columns, level) => {
      const radius = supQuantile(
        columns,
        estimates,
        estimates.map(() => 1),
        level,
      );
      return {
        limits: estimates.map((value) => ({ lower: value - radius, upper: value + radius })),
        details: { radius },
      };
    }),
});

export const bandStudentized = IntervalMethod.define({
  id: 'band-studentized',
  summary:
    'A band that holds the whole curve, centred on the bias-corrected estimate and as wide as its local error.',
  source: "lagkit's own, after the sup-t band of Montiel Olea and Plagborg-Møller (2019)",
  options: bandOptions,
  prepare: (context) =>
    simultaneousBand(context, context.options.over, (estimates, columns, level) => {
      const centres = columns.map((column) => mean(column));
      const errors = columns.map((column) => Math.sqrt(variance(column)));
      const criticalValue = supQuantile(columns, centres, errors, level);
      const limits = errors.map((se, g) => ({
        se,
        ...reflect(estimates[g], [centres[g] - criticalValue * se, centres[g] + criticalValue * se]),
      }));
      return { limits, details: { criticalValue } };
    }),
});
