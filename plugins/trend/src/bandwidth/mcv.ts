import { InputError, option } from '@lagkit/core';
import { evenlySpaced, observedRows } from '@lagkit/numerics';
import { BandwidthRule, type BandwidthInput } from './rule.js';

const CANDIDATES = 40;
export const WIDEST = 0.5;
/** A candidate must give a prediction at this share of the observations. */
const LEAST_DEFINED = 0.9;

export function logSpaced(narrowest: number, widest: number): number[] {
  if (narrowest >= widest) return [narrowest];
  return Array.from(evenlySpaced(0, 1, CANDIDATES), (share) => narrowest * (widest / narrowest) ** share);
}

export interface CrossValidation {
  readonly h: number;
  /** The criterion at each candidate; null where one was dropped. */
  readonly curve: { h: number; cv: number | null }[];
  /** The number of observations that the criterion sums over. */
  readonly points: number;
  readonly localMinima: number[];
}

/** Modified cross-validation (Chu and Marron 1991): each value is predicted from those more than k slots away. */
export function crossValidate(
  { y, n, predict }: BandwidthInput,
  grid: readonly number[],
  k: number,
): CrossValidation {
  // The narrowest usable candidate fixes the observations for all, so that the criteria can be compared.
  let common: Int32Array | undefined;
  const curve = [...new Set(grid)]
    .sort((a, b) => a - b)
    .map((h) => {
      const predicted = predict(h, k);
      if (!common) {
        const defined = observedRows(predicted);
        if (defined.length < LEAST_DEFINED * y.length) return { h, cv: null };
        common = defined;
      }
      return { h, cv: common.reduce((sum, i) => sum + (predicted[i] - y[i]) ** 2, 0) / n };
    });
  if (!common) {
    throw new InputError({
      code: 'NO_BANDWIDTH',
      message: `No candidate bandwidth can predict 90% of the ${y.length} observations from those more than ${k} slots away.`,
      hint: 'Give the bandwidth h yourself, lower k, or try wider candidates.',
    });
  }
  const usable = curve.filter((point): point is { h: number; cv: number } => point.cv !== null);
  const minima = usable.filter(
    ({ cv }, i) => cv < (usable[i - 1]?.cv ?? Infinity) && cv <= (usable[i + 1]?.cv ?? Infinity),
  );
  const best = minima.reduce((a, b) => (b.cv < a.cv ? b : a));
  return { h: best.h, curve, points: common.length, localMinima: minima.map(({ h }) => h) };
}

export const leaveOutOption = option
  .integer('Observations within this many slots are left out of each prediction.', { min: 0 })
  .default(5);

export const mcv = BandwidthRule.define({
  id: 'mcv',
  summary: 'The bandwidth that best predicts each value from those some way off.',
  source: 'Chu and Marron (1991)',
  example: 'mcv(k=5)',
  options: {
    k: leaveOutOption,
    grid: option
      .number('The candidates. By default 40, from 0.005 or (k + 2) / n up to 0.5.', { above: 0, max: 100 })
      .list({ max: 1000 }),
  },
  prepare(context) {
    const { k, grid = logSpaced(Math.max(0.005, (k + 2) / context.n), WIDEST) } = context.options;
    const { h, ...details } = crossValidate(context, grid, k);
    const usable = details.curve.filter(({ cv }) => cv !== null);
    const end = h === usable[0].h ? 'narrowest' : h === usable[usable.length - 1].h ? 'widest' : undefined;
    if (end) {
      context.warn(
        'BANDWIDTH_AT_EDGE',
        `Cross-validation chose the ${end} usable bandwidth, ${Number(h.toPrecision(3))}, so the best may lie beyond it. Look at the plot, and set h if it is too ${end === 'widest' ? 'smooth' : 'rough'}.`,
      );
    }
    return { h, details: { k, ...details } };
  },
});
