import { HypothesisTest, InputError, nullValueOption, nullValuesFor, option, type Fit } from '@lagkit/core';
import { isConstant, replicatePValue, TAILS, variance } from '@lagkit/numerics';
import { studentizer, unstudentizable } from '../errors/studentizer.js';

/** The replicates are centred on the estimate, not on the null value, so they follow the null law whatever is true. */
export const bootstrapPValue = HypothesisTest.define({
  id: 'bootstrap-p-value',
  summary: 'Tests whether any estimate differs from a given value, with any resampler.',
  source: 'Davison and Hinkley (1997); Hall and Wilson (1991)',
  example: 'bootstrap-p-value(nullValue=10)',
  options: {
    nullValue: nullValueOption,
    alternative: option
      .choice(
        'greater and less are one-sided. symmetric compares sizes; equal-tailed doubles the smaller tail.',
        TAILS,
      )
      .default('symmetric'),
    root: option
      .choice('The statistic: the distance from the null value in standard errors, or as it is.', [
        'studentized',
        'basic',
      ])
      .default('studentized'),
  },
  accepts: { gaps: true, irregular: true },
  // The null value is in the units of the data.
  equivariance: 'none',
  refuses: (combination, { root }) => (root === 'studentized' ? unstudentizable(combination) : undefined),
  prepare(context) {
    const { nullValue, alternative, root } = context.options;
    const fit = context.fit as Fit;
    const { outputs, value } = fit;
    const { nulls, words } = nullValuesFor(
      outputs.map(({ name }) => name),
      nullValue,
      alternative,
    );
    const errors = root === 'studentized' ? studentizer({ ...context, fit }) : undefined;
    const subject = outputs.length === 1 ? `the true ${outputs[0].name}` : 'each true value, taken alone,';

    return {
      nullHypothesis: `${subject} is ${words}`,
      replicator: errors?.replicator,
      async test(run) {
        const { columns } = await run.draw();
        const distributions = outputs.map((_, j) =>
          columns[j].map((t, b) => (t - value[j]) / (errors ? columns[outputs.length + j][b] : 1)),
        );
        const estimates = outputs.map(({ name }, j) => {
          const label = errors ? `t(${name})` : `${name} - ${nulls[j]}`;
          const statistic = (value[j] - nulls[j]) / (errors?.se[j] ?? 1);
          if (context.resampler?.blindTo?.includes(j))
            return { name: label, value: statistic, flags: ['not-resampled'] };
          if (isConstant(columns[j])) {
            throw new InputError({
              code: 'DEGENERATE_REPLICATES',
              message: `Every replicate of "${name}" is the same, so they give no null distribution.`,
              hint: 'The data may be heavily tied, or the resampler may not move this statistic. Try another.',
            });
          }
          const unit = errors ? 1 : Math.sqrt(variance(columns[j]));
          return {
            name: label,
            value: statistic,
            ...replicatePValue(statistic, distributions[j], alternative, unit),
          };
        });
        const tested = outputs.map(({ name }, j) => ({
          name,
          value: value[j],
          ...(errors && { se: errors.se[j] }),
        }));
        return { estimates, details: { tested }, distributions };
      },
    };
  },
});
