import {
  independenceOverride,
  InputError,
  option,
  unnestable,
  type Bootstrap,
  type Combination,
  type Context,
  type Resampler,
  type Warning,
} from '@lagkit/core';
import type { Random } from '@lagkit/numerics';
import type { Warn } from './conventions.js';

export const nestingOptions = (description: string, inner: number) => ({
  inner: option.integer(description, { min: 10, max: 100_000 }).default(inner),
  ...independenceOverride,
});

/** The papers assume independent observations. These are the rules for what goes beyond them. */
export const nestingDeclaration = {
  accepts: { minLength: 3 },
  refuses: (combination: Combination): string | undefined =>
    combination.resampler?.offers.includes('tilting')
      ? 'it draws no tilted replicates, so iid or iid-residual would do the same work'
      : unnestable(combination),
  // A second level does not repair a wrong resampler.
  insistsOnIndependence: ({ resampler }: Combination): boolean =>
    resampler?.traits.includes('single-rows') ?? false,
  warns({ resampler }: Combination): Warning | undefined {
    if (resampler?.traits.includes('wild')) {
      return {
        code: 'UNSUPPORTED_NESTING',
        message: `No theory supports a second level over ${resampler.id}, a wild scheme. Its inner residuals come from a refit to each replicate. Check the coverage with calibrate.`,
      };
    }
    if (!resampler?.offers.includes('drawBlocks') || resampler.traits.includes('single-rows'))
      return undefined;
    return {
      code: 'UNSUPPORTED_NESTING',
      message: `Inner blocks of ${resampler.id} straddle the joins of the outer ones, so the second level may gain no accuracy. The sieve nests soundly.`,
    };
  },
};

export function noteRefitting(resampler: Resampler, note: Context<unknown>['note']): void {
  if (resampler.drawBlocks || resampler.tilting) return;
  note(
    'The resampler was fitted afresh to each replicate. That goes beyond Lee and Young, whose data are independent.',
  );
}

/** A replicate is given up when so many of its inner draws fail in a row. */
const FAILURES_IN_A_ROW = 50;

/** The inner draws of one replicate, made one at a time. Those that fail are drawn again, and counted. */
export class InnerDraws {
  /** The latest estimates and, if asked for, their standard errors. */
  readonly estimates: Float64Array;
  readonly errors: Float64Array;
  private made = 0;
  private failed = 0;

  constructor(
    outputs: number,
    private readonly studentized = false,
  ) {
    this.estimates = new Float64Array(outputs);
    this.errors = new Float64Array(outputs).fill(1);
  }

  /** False if no sound draw can be had. */
  next(bootstrap: Bootstrap, random: Random): boolean {
    const { estimates, errors } = this;
    for (let tries = 0; tries < FAILURES_IN_A_ROW; tries++) {
      bootstrap.draw(random, estimates);
      let sound = true;
      for (let j = 0; j < estimates.length; j++) sound &&= Number.isFinite(estimates[j]);
      if (sound && this.studentized) {
        bootstrap.standardErrors('replicate', errors);
        for (let j = 0; j < errors.length; j++) sound &&= errors[j] > 0;
      }
      this.made++;
      if (sound) return true;
      this.failed++;
    }
    return false;
  }

  reset(): void {
    this.made = this.failed = 0;
  }

  /** Writes the counts of draws and of failures since `reset`, as a replicate's last two numbers. */
  report(out: Float64Array): void {
    out[out.length - 2] = this.made;
    out[out.length - 1] = this.failed;
  }
}

const sumOf = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0);

/** Warns above 1% of failures, and refuses above 20%. */
export function judgeFailures(failed: number, total: number, what: string, warn: Warn): void {
  const facts = `${failed} of ${total} ${what} gave no finite value`;
  if (failed > 0.2 * total) {
    throw new InputError({
      code: 'TOO_MANY_FAILURES',
      message: `${facts}.`,
      hint: 'Use a longer series, a simpler estimator, or an interval with one level of resampling.',
      details: { failed, replicates: total },
    });
  }
  if (failed > 0.01 * total)
    warn('FAILED_REPLICATES', `${facts}. Failures are rarely random, so the result may be biased.`);
}

/** The number of inner draws, from the columns that `report` wrote, once their failures have been judged. */
export function countInner(columns: readonly Float64Array[], warn: Warn): number {
  const [made, failed] = columns.slice(-2).map(sumOf);
  judgeFailures(failed, made, 'inner replicates', warn);
  return made;
}
