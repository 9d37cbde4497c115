import { InputError, IntervalMethod, option, sideOption, tailOf, type Resampler } from '@lagkit/core';
import { pick, requireReplicates, sortedCopy } from '../conventions.js';
import { nestingDeclaration, nestingOptions, noteRefitting } from '../nesting.js';
import {
  calibratedInference,
  calibrationReplicator,
  central,
  type Shares,
  type Tally,
} from './calibration.js';

/** U, the share of a fixed number of inner estimates that are at most the true value. */
class ShareBelow implements Tally {
  private seen = 0;
  private below = 0;

  constructor(private readonly count: number) {}

  reset(): void {
    this.seen = this.below = 0;
  }

  add(below: boolean): boolean {
    this.below += Number(below);
    return ++this.seen < this.count;
  }

  get outcome(): number {
    return this.below / this.count;
  }
}

/**
 * A replicate's own percentile interval at level delta holds the true value when |2U - 1| <= delta. So the level
 * that covers as often as is wanted is a quantile of |2U - 1|, and for one limit a quantile of U.
 */
export const iteratedPercentile = IntervalMethod.define({
  ...nestingDeclaration,
  id: 'iterated-percentile',
  summary:
    'The double bootstrap: the percentile interval, at the level that a second round of resampling shows to cover.',
  source: 'Hall (1986); Beran (1987); Lee and Young (1996)',
  example: 'iterated-percentile(inner=150)',
  options: {
    ...nestingOptions('The inner replicates drawn from each replicate.', 500),
    side: sideOption,
    equalTailed: option.boolean('Calibrates each limit by itself, and not the coverage of the two together.'),
  },
  needs: { replicates: 1000 },
  prepare(context) {
    const { inner, side, equalTailed } = context.options;
    if (equalTailed && side !== 'both') {
      throw new InputError({
        code: 'INAPPLICABLE_OPTION',
        message: `With side=${side} there is one limit, so equalTailed would have no effect.`,
        hint: 'Leave one of the two out.',
      });
    }
    noteRefitting(context.resampler as Resampler, context.note);
    return {
      replicator: () => calibrationReplicator(context, () => new ShareBelow(inner)),
      async infer(run) {
        const tail = tailOf(run.level, side);
        requireReplicates(run.replicates, tail);
        const eachSide = (share: (a: number) => number): Shares => ({
          ...(side !== 'upper' && { lower: share(tail) }),
          ...(side !== 'lower' && { upper: share(1 - tail) }),
        });
        return calibratedInference(
          context,
          await run.draw(),
          eachSide((a) => a),
          (U) => {
            if (equalTailed || side !== 'both') return { shares: eachSide((a) => pick(sortedCopy(U), a)) };
            const delta = pick(U.map((share) => Math.abs(2 * share - 1)).sort(), run.level);
            return { shares: central(delta), facts: { delta } };
          },
        );
      },
    };
  },
});
