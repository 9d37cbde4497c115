import {
  capability,
  InputError,
  type Context,
  type Fit,
  type Replicator,
  type ResampledMoments,
  type Resampler,
  type Run,
} from '@lagkit/core';
import type { Random } from '@lagkit/numerics';
import { Inversion } from '@lagkit/numerics/inversion';

/** What every method that reads this bootstrap declares. */
export const onMomentRows = {
  source: 'La Vecchia, Moor and Scaillet (2023)',
  needs: { estimator: ['momentConditions'], resampler: ['resampledMoments'], replicates: 999 },
  traits: ['moment-rows'],
} as const;

export interface PivotContext extends Pick<Context<unknown>, 'warn'> {
  readonly fit?: Fit;
  readonly resampler?: Resampler;
}

/** A statistic whose law at the true parameters the bootstrap imitates. */
export interface Pivot {
  readonly fit: Fit;
  readonly resampled: ResampledMoments;
  /** The sets on which Q is small. */
  readonly inversion: Inversion;
  replicator(): Replicator;
  /** The replicates of the statistic, and the fact of how many had a singular covariance. */
  draw(run: Run): Promise<{ replicates: Float64Array; details: { singularReplicates: number } }>;
}

/** Whether there is one parameter and one moment, so that the statistic has a sign. */
export function isScalar({ fit, resampler }: PivotContext): boolean {
  return fit?.value.length === 1 && capability(resampler, 'resampledMoments')().rank === 1;
}

export function requireScalar(id: string, context: PivotContext): void {
  if (isScalar(context)) return;
  throw new InputError({
    code: 'INCOMPATIBLE_METHODS',
    message: `${id} is for one parameter and one moment, and this model has more.`,
    hint: 'Use fmb-region, or confidence-curve.',
  });
}

export function pivotOf(context: PivotContext, statistic: 'drawQuadratic' | 'drawSigned'): Pivot {
  const fit = capability(context, 'fit');
  const resampled = capability(context.resampler, 'resampledMoments')();
  const drawOne = resampled[statistic];
  return {
    fit,
    resampled,
    inversion: new Inversion(resampled.moments.score, fit.value, capability(fit, 'momentConditions')()),
    replicator: () => ({
      width: 1,
      allowsInfinite: true,
      replicate(random: Random, out: Float64Array) {
        out[0] = drawOne(random);
      },
    }),
    async draw(run) {
      const [replicates] = (await run.draw()).columns;
      let singular = 0;
      for (let b = 0; b < replicates.length; b++) if (!Number.isFinite(replicates[b])) singular++;
      if (singular > 0) {
        context.warn(
          'SINGULAR_REPLICATES',
          `In ${singular} of ${replicates.length} replicates the moments had a singular covariance. They count as infinite, which errs on the side of caution.`,
        );
      }
      return { replicates, details: { singularReplicates: singular } };
    },
  };
}

/** Says so if a tail of this probability holds at most one replicate. */
export function warnIfExtreme(tail: number, count: number, warn: PivotContext['warn']): void {
  if (tail * count > 1) return;
  warn(
    'EXTREME_REPLICATES',
    `With ${count} replicates the critical value is among the most extreme ones. Use at least ${Math.ceil(5 / tail - 1e-9)}.`,
  );
}
