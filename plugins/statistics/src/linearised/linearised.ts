import {
  estimateReplicator,
  IntervalMethod,
  isLagkitError,
  once,
  option,
  Resampler,
  type Limits,
  type Replicates,
  type Replicator,
  type Run,
  type Series,
} from '@lagkit/core';
import { gather, isConstant, observedRows } from '@lagkit/numerics';
import { mean } from '../mean.js';
import { schemesFor } from '../mean-schemes.js';
import { carried, warningFor } from './carry.js';
import { guarded, isConcentrated, isLopsided } from './guard.js';
import { runOfOutput, sideBySide, type OutputTask } from './joint.js';
import { linearPart } from './linear-part.js';

/** The first of the resamplers that this kit has. */
function firstLoaded(names: readonly string[], prepare: (name: string) => Resampler): Resampler {
  try {
    return prepare(names[0]);
  } catch (error) {
    if (names.length > 1 && isLagkitError(error) && error.code === 'UNKNOWN_METHOD')
      return firstLoaded(names.slice(1), prepare);
    throw error;
  }
}

/** The schemes of a mean, and blocks for a kit without a sieve. */
function resamplersFor(series: Series): readonly string[] {
  const schemes = schemesFor(series);
  if (schemes.includes('prewhitened-wild')) return schemes;
  return [...schemes, series.length >= 20 ? 'circular-block' : 'iid'];
}

export const linearised = IntervalMethod.define({
  id: 'linearised',
  summary:
    "Finds an interval for the mean of the statistic's influence values, and carries it back to the statistic.",
  source: "lagkit's own; for quantiles, after Woodruff (1952)",
  options: {
    resampler: option.method('The resampler of the influence values. By default that of a mean.', Resampler),
    interval: option.method('The interval for their mean. By default symmetric-studentized.', IntervalMethod),
    blocks: option.method(
      'For an estimator with no influence values: the block scheme that sizes those of its jackknife.',
      Resampler,
    ),
    guard: option
      .choice('When to widen the limits to allow for slow swings in volatility.', [
        'if-skewed',
        'always',
        'never',
      ])
      .default('if-skewed'),
  },
  accepts: { minLength: 10 },
  needs: { resampler: false, adapts: true },
  refuses({ estimator }, { interval, blocks }) {
    if (interval?.id === 'linearised') return 'its own interval must be one for a mean';
    if (blocks && estimator?.offers.includes('influence')) return 'its option blocks would have no effect';
    if (blocks && blocks.id !== 'circular-block' && blocks.id !== 'iid')
      return 'its blocks must be circular-block or iid';
    return estimator?.traits.includes('timed') && !estimator.offers.includes('influence')
      ? 'the estimator has no influence values, and deleting rows to find them would break their order in time'
      : undefined;
  },
  prepare(context) {
    const { fit, options, use, fitWith, warn } = context;
    const part = linearPart(context, options.blocks);
    const outputs = fit.value.length;
    // Each output settles its own model, so each gets a copy of the specs. Influence values that are all 0 need none.
    const means = part.influence.map((series, j) => {
      const [column] = series.columns;
      if (isConstant(column)) return undefined;
      const input = { series, fit: fitWith(mean, series) };
      const resampler = options.resampler
        ? use(Resampler, { ...options.resampler }, input)
        : firstLoaded(resamplersFor(series), (name) => use(Resampler, name, input));
      const L = gather(column, observedRows(column));
      const concentrated = isConcentrated(L);
      if (concentrated) {
        warn(
          'FEW_INFLUENTIAL_CASES',
          `"${fit.outputs[j].name}" rests on four observations or fewer, so its interval is rough, and for an extreme it is not valid. Use a longer series, or a statistic further from the tails.`,
        );
      }
      const usual = concentrated ? 'percentile' : 'symmetric-studentized';
      const driver = use(IntervalMethod, options.interval ? { ...options.interval } : usual, {
        ...input,
        resampler,
      });
      return {
        driver,
        replicator: (): Replicator =>
          driver.replicator?.(undefined) ?? estimateReplicator(series, input.fit, resampler),
        toGuard:
          options.guard === 'always' || (options.guard === 'if-skewed' && isLopsided(L)) ? L : undefined,
      };
    });
    const joint = once(() =>
      sideBySide(
        outputs,
        means.map((each) => each?.replicator()),
      ),
    );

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
          for (let j = 0; j < outputs; j++)
            out[j] = own ? estimates[j] : moves[j](means[j] ? out[offsets[j]] : 0);
        },
      };
    }

    async function limitsOf(run: Run, j: number): Promise<{ limits: Limits; replicates?: Float64Array }> {
      const own = means[j];
      if (!own) return { limits: carried({ lower: 0, upper: 0 }, () => fit.value[j]) };
      let drawn: Replicates | undefined;
      const { offsets, widths } = joint();
      const view = runOfOutput(run, j, (all) =>
        (drawn = all).columns.slice(offsets[j], offsets[j] + widths[j]),
      );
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
        for (const [j, { name, withoutLimits }] of fit.outputs.entries()) {
          const found = await limitsOf(run, j);
          for (const flag of withoutLimits ? [] : (found.limits.flags ?? [])) {
            const { code, message } = warningFor(flag, name);
            warn(code, message);
          }
          limits.push(found.limits);
          distributions.push(found.replicates?.filter(Number.isFinite) ?? fit.value.slice(j, j + 1));
        }
        return { limits, distributions };
      },
    };
  },
});
