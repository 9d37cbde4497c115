import {
  estimateReplicator,
  IntervalMethod,
  once,
  option,
  Resampler,
  type Limits,
  type Replicates,
  type Replicator,
  type Run,
} from '@lagkit/core';
import { gather, isConstant, observedRows } from '@lagkit/numerics';
import { mean } from '../mean.js';
import { resamplerForMean } from '../mean-schemes.js';
import { cosineError, isLopsided } from './guard.js';
import { runOfOutput, sideBySide, type OutputTask } from './joint.js';
import { linearPart } from './linear-part.js';

/** Limits for the mean of L, widened where those from its slowest cosines lie further out. */
async function guarded(limits: Limits, L: Float64Array, level: number): Promise<Limits> {
  const { studentQuantile } = await import('@lagkit/numerics/special');
  const { lower = -Infinity, upper = Infinity, mcError } = limits;
  const { se, degrees } = cosineError(L);
  const sides = Number.isFinite(upper - lower) ? 2 : 1;
  const reach = se * studentQuantile(1 - (1 - level) / sides, degrees);
  if (-reach >= lower && reach <= upper) return limits;
  return {
    ...limits,
    lower: Math.min(lower, -reach),
    upper: Math.max(upper, reach),
    mcError: { lower: -reach < lower ? undefined : mcError?.lower, upper: reach > upper ? undefined : mcError?.upper },
  };
}

/** Carries limits for the mean of the influence values over to the statistic. */
function carried({ se, lower = -Infinity, upper = Infinity, mcError }: Limits, move: (shift: number) => number): Limits {
  const halfRise = (at: number, step = NaN): number => (move(at + step) - move(at - step)) / 2;
  const usable = (entries: Record<string, number>) =>
    Object.fromEntries(Object.entries(entries).filter(([, value]) => value > 0 && value < Infinity));
  const errors = usable({ lower: halfRise(lower, mcError?.lower), upper: halfRise(upper, mcError?.upper) });
  const [low, high] = [lower, upper].map((shift) => (Number.isFinite(shift) ? move(shift) : shift));
  const unbounded = Number.isFinite(lower) !== Number.isFinite(low) || Number.isFinite(upper) !== Number.isFinite(high);
  return {
    ...usable({ se: halfRise(0, se) }),
    lower: low,
    upper: high,
    ...(Object.keys(errors).length > 0 && { mcError: errors }),
    ...((unbounded || low === high) && { flags: [unbounded ? 'unbounded' : 'degenerate'] }),
  };
}

const WARNINGS: Readonly<Record<string, (name: string) => [code: string, message: string]>> = {
  unbounded: (name) => [
    'UNBOUNDED_INTERVAL',
    `The series holds too little information to bound "${name}" at this level, so a limit is infinite. Lower the level, or use a longer series.`,
  ],
  degenerate: (name) => [
    'DEGENERATE_INTERVAL',
    `The interval of "${name}" is a single point. The data may be heavily tied, or fit the statistic exactly.`,
  ],
};

export const linearised = IntervalMethod.define({
  id: 'linearised',
  summary: "Finds an interval for the mean of the statistic's influence values, and carries it back to the statistic.",
  source: "lagkit's own; for quantiles, after Woodruff (1952)",
  options: {
    resampler: option.method('The resampler of the influence values. By default that of a mean.', Resampler),
    interval: option.method('The interval for their mean.', IntervalMethod).default('symmetric-studentized'),
    guard: option
      .choice('When to widen the limits to allow for slow swings in volatility.', ['if-skewed', 'always', 'never'])
      .default('if-skewed'),
  },
  accepts: { minLength: 10 },
  needs: { resampler: false, adapts: true },
  refuses({ estimator }, { interval }) {
    if (interval.id === 'linearised') return 'its own interval must be one for a mean';
    return estimator?.traits.includes('timed') && !estimator.offers.includes('influence')
      ? 'the estimator has no influence values, and deleting rows to find them would break their order in time'
      : undefined;
  },
  prepare(context) {
    const { fit, options, use, fitWith, warn } = context;
    const part = linearPart(context);
    const outputs = fit.value.length;
    // Each output settles its own model, so each gets a copy of the specs. Influence values that are all 0 need none.
    const means = part.influence.map((series) => {
      const [column] = series.columns;
      if (isConstant(column)) return undefined;
      const input = { series, fit: fitWith(mean, series) };
      const resampler = use(Resampler, options.resampler ? { ...options.resampler } : resamplerForMean(series), input);
      const driver = use(IntervalMethod, { ...options.interval }, { ...input, resampler });
      const L = gather(column, observedRows(column));
      return {
        driver,
        replicator: (): Replicator => driver.replicator?.(undefined) ?? estimateReplicator(series, input.fit, resampler),
        toGuard: options.guard === 'always' || (options.guard === 'if-skewed' && isLopsided(L)) ? L : undefined,
      };
    });
    const joint = once(() => sideBySide(outputs, means.map((each) => each?.replicator())));

    /** The statistic's own replicates come first, then those of each mean. */
    function replicator(): Replicator {
      const { replicator: ofMeans, offsets } = joint();
      const own = part.replicator?.();
      const estimates = new Float64Array(outputs);
      const moves = own ? [] : means.map((_, j) => part.displacement(j));
      return {
        width: ofMeans.width,
        allowsInfinite: !own,
        replicate(random, out, index) {
          ofMeans.replicate(random, out, index);
          own?.replicate(random, estimates.fill(NaN), index);
          for (let j = 0; j < outputs; j++) out[j] = own ? estimates[j] : moves[j](means[j] ? out[offsets[j]] : 0);
        },
      };
    }

    async function limitsOf(run: Run, j: number): Promise<{ limits: Limits; replicates?: Float64Array }> {
      const own = means[j];
      if (!own) return { limits: carried({ lower: 0, upper: 0 }, () => fit.value[j]) };
      let drawn: Replicates | undefined;
      const { offsets, widths } = joint();
      const view = runOfOutput(run, j, (all) => (drawn = all).columns.slice(offsets[j], offsets[j] + widths[j]));
      const [plain] = (await own.driver.infer(view)).limits;
      const shifts = own.toGuard ? await guarded(plain, own.toGuard, run.level) : plain;
      const replicates = (drawn ?? (await run.draw())).columns[j];
      return { limits: carried(shifts, part.displacement(j, replicates)), replicates };
    }

    return {
      replicator(task) {
        if (!task) return replicator();
        const { output, inner } = task as OutputTask;
        return means[output]?.driver.replicator?.(inner);
      },
      async infer(run) {
        const limits: Limits[] = [];
        const distributions: Float64Array[] = [];
        for (const [j, { name }] of fit.outputs.entries()) {
          const found = await limitsOf(run, j);
          for (const flag of found.limits.flags ?? []) warn(...WARNINGS[flag](name));
          limits.push(found.limits);
          distributions.push(found.replicates?.filter(Number.isFinite) ?? fit.value.slice(j, j + 1));
        }
        return { limits, distributions };
      },
    };
  },
});
