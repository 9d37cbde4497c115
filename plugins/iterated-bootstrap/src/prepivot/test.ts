import {
  HypothesisTest,
  InputError,
  nullValueOption,
  nullValuesFor,
  option,
  type Fit,
  type Resampler,
  type Row,
} from '@lagkit/core';
import { isConstant, replicatePValue } from '@lagkit/numerics';
import { normalCdf } from '@lagkit/numerics/normal';
import { noteRefitting } from '../nesting.js';
import { prepivotDeclaration, prepivotOptions } from './declaration.js';
import { Prepivoting, shareAtMost } from './prepivoting.js';

/** A small root speaks for a true value below the null's, and a large one for a value above. It needs no search. */
export const prepivotTest = HypothesisTest.define({
  ...prepivotDeclaration,
  summary:
    'Tests whether an estimate differs from a given value, by the bootstrap law of a one-level p-value.',
  example: 'prepivot(nullValue=10, inner=200)',
  options: {
    nullValue: nullValueOption,
    alternative: option
      .choice('greater and less are one-sided. equal-tailed doubles the smaller tail.', [
        'equal-tailed',
        'greater',
        'less',
      ])
      .default('equal-tailed'),
    ...prepivotOptions,
  },
  accepts: { ...prepivotDeclaration.accepts, gaps: true, irregular: true },
  // The null value is in the units of the data.
  equivariance: 'none',
  prepare(context) {
    const { options, warn } = context;
    const { alternative } = options;
    const fit = context.fit as Fit;
    const names = fit.outputs.map(({ name }) => name);
    const { nulls, words } = nullValuesFor(names, options.nullValue, alternative);
    noteRefitting(context.resampler as Resampler, context.note);
    const method = new Prepivoting({ ...context, fit }, options, options.weighting);
    const onUnitScale = (root: number): number => (options.root === 'normal' ? normalCdf(root) : root);

    return {
      nullHypothesis: `${names.length === 1 ? `the true ${names[0]}` : 'each true value, taken alone,'} is ${words}`,
      replicator: method.replicator,
      async test(run) {
        const estimates: Row[] = [];
        const tested = [];
        for (const own of await method.observe(run)) {
          const { name, value, output } = own;
          const gamma = nulls[output];
          const root = await method.rootAt(run, own, gamma);
          const row = { name: `root(${name})`, value: onUnitScale(root) };
          if (context.resampler?.blindTo?.includes(output)) {
            estimates.push({ ...row, flags: ['not-resampled'] });
            continue;
          }
          if (isConstant(own.replicates)) {
            throw new InputError({
              code: 'DEGENERATE_REPLICATES',
              message: `Every replicate of "${name}" is the same, so they give no null distribution.`,
              hint: 'The data may be heavily tied, or the resampler may not move this statistic. Try another.',
            });
          }
          const law = await method.lawAt(run, own, gamma);
          const prepivoted = law ? shareAtMost(law, root) : method.beyondReach(own, gamma);
          if (!law) {
            warn(
              'OUTSIDE_CONVEX_HULL',
              `No weights on these observations make "${name}" equal ${gamma}, so it counts as beyond every replicate. In a small sample that overstates the evidence.`,
            );
          }
          // At 0 or 1 a root ties with replicates that more draws might have told from it.
          const end = law ? options.root !== 'normal' && root : prepivoted;
          const bounded = (end === 0 && alternative !== 'greater') || (end === 1 && alternative !== 'less');
          const simulated = law
            ? replicatePValue(root, law, alternative)
            : replicatePValue(prepivoted ? Infinity : -Infinity, own.replicates, alternative);
          estimates.push({ ...row, ...simulated, ...(bounded && { flags: ['p-at-most'] }) });
          tested.push({ name, value, prepivoted });
        }
        return { estimates, details: { tested } };
      },
    };
  },
});
