import {
  bootstrapOf,
  type Details,
  type Inference,
  type IntervalInput,
  type Limits,
  type Replicates,
  type Replicator,
  type Resampler,
} from '@lagkit/core';
import { isConstant, variance } from '@lagkit/numerics';
import { isExtreme, pick, pointInterval, saturated, sortedCopy, tieAt, type Warn } from '../conventions.js';
import { countInner, InnerDraws } from '../nesting.js';

/** Sums up the answers, for one output, to "is this inner estimate at most the true value?". */
export interface Tally {
  reset(): void;
  /** Takes the next answer, and says whether more are wanted. */
  add(below: boolean): boolean;
  readonly outcome: number;
}

/**
 * An outer replicate gives its estimates, then each output's tally of its inner replicates, then the counts of those.
 * They are compared with the true value of the outer world, not with the outer estimate, and none is drawn once every
 * tally has had enough.
 */
export function calibrationReplicator(
  { series, fit, resampler }: IntervalInput,
  tally: () => Tally,
): Replicator {
  const outer = bootstrapOf(series, fit, resampler as Resampler);
  const outputs = fit.value.length;
  const tallies = fit.outputs.map(tally);
  const inner = new InnerDraws(outputs);
  const [estimates, bounds] = [new Float64Array(outputs), new Float64Array(outputs)];
  const open = new Uint8Array(outputs);
  return {
    width: 2 * outputs + 2,
    replicate(random, out) {
      outer.draw(random, estimates);
      const nested = estimates.every(Number.isFinite) && outer.nest();
      if (!nested) return;
      for (let j = 0; j < outputs; j++) {
        bounds[j] = outer.truth[j] + tieAt(outer.truth[j], nested.value[j]);
        tallies[j].reset();
        open[j] = 1;
      }
      inner.reset();
      for (let undecided = outputs; undecided > 0;) {
        if (!inner.next(nested, random)) return;
        for (let j = 0; j < outputs; j++) {
          if (!open[j] || tallies[j].add(inner.estimates[j] <= bounds[j])) continue;
          open[j] = 0;
          undecided--;
        }
      }
      out.set(estimates);
      for (let j = 0; j < outputs; j++) out[outputs + j] = tallies[j].outcome;
      inner.report(out);
    },
  };
}

/** Which quantiles of the replicates are the limits. An end that is absent stays open. */
export type Shares = Partial<Record<'lower' | 'upper', number>>;

export const central = (level: number): Shares => ({ lower: (1 - level) / 2, upper: (1 + level) / 2 });

const limitsAt = (sorted: Float64Array, { lower, upper }: Shares) => ({
  lower: lower === undefined ? -Infinity : pick(sorted, lower),
  upper: upper === undefined ? Infinity : pick(sorted, upper),
});

/** The percentile intervals at the shares that `calibrate` finds from each output's tallies. */
export function calibratedInference(
  { fit, warn }: IntervalInput & { readonly warn: Warn },
  { columns, count }: Replicates,
  nominal: Shares,
  calibrate: (tallies: Float64Array) => { shares: Shares; facts?: Details },
): Inference {
  const outputs = fit.value.length;
  const innerDraws = countInner(columns, warn);
  const calibration: Details[] = [];
  const limits = fit.outputs.map(({ name }, j): Limits => {
    const sorted = sortedCopy(columns[j]);
    if (isConstant(sorted)) return pointInterval(name, sorted[0], warn);
    const { shares, facts } = calibrate(columns[outputs + j]);
    const plain = limitsAt(sorted, nominal);
    calibration.push({
      name,
      ...facts,
      ...(shares.lower !== undefined && { lowerShare: shares.lower, percentileLower: plain.lower }),
      ...(shares.upper !== undefined && { upperShare: shares.upper, percentileUpper: plain.upper }),
    });
    return {
      se: Math.sqrt(variance(sorted)),
      ...limitsAt(sorted, shares),
      ...(Object.values(shares).some((share) => isExtreme(count, share)) && saturated(warn)),
    };
  });
  return {
    limits,
    details: { calibration, draws: count + innerDraws, meanInnerDraws: innerDraws / count },
    distributions: columns.slice(0, outputs),
  };
}
