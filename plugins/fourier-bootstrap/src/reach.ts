import {
  InputError,
  show,
  type Combination,
  type Fit,
  type Resampler,
  type Series,
  createSample,
} from '@lagkit/core';
import { extent, gather, type RandomStreams } from '@lagkit/numerics';
import { realSpectrum } from '@lagkit/numerics/fft';
import type { Noise, Warn } from './noise/noise.js';

// The Fourier schemes imitate the errors of linear statistics, and of nothing else.

/** Why a scheme cannot serve the estimator, judged from its declaration. */
export function outOfReach({ estimator }: Combination, movesMean: boolean): string | undefined {
  if (!estimator || estimator.id === 'function') return undefined;
  if (!estimator.offers.includes('linearWeights') || !estimator.offers.includes('regression'))
    return 'its draws are near Gaussian and keep to one spectrum, so only means and regression coefficients vary in them as they should';
  if (estimator.traits.includes('curve'))
    return 'it keeps the spectrum of the residuals, from which a smooth curve has taken the very frequencies that move it';
  return estimator.id === 'mean' && !movesMean
    ? 'every draw has the same mean, so the distribution is degenerate; afb restores it'
    : undefined;
}

/** Fewer frequencies than this cannot stand in for a spectrum. */
const ENOUGH_FREQUENCIES = 4;

/**
 * Checks coefficients that are weighted sums of the errors, and returns those that the noise cannot move rightly:
 * the ones that depend on the errors' mean, if it is always zero.
 */
export function linearBlindSpots(
  id: string,
  noise: Noise,
  names: readonly string[],
  weightsOf: (output: number) => Float64Array,
  warn: Warn,
): number[] {
  const blind = names.flatMap((name, j) => {
    // The variance of a weighted sum is the spectrum of the errors, averaged with the power of the weights.
    const z = realSpectrum(weightsOf(j));
    let [total, squares] = [0, 0];
    for (let i = 2; i < z.length; i += 2) {
      total += z[i] ** 2 + z[i + 1] ** 2;
      squares += (z[i] ** 2 + z[i + 1] ** 2) ** 2;
    }
    if (!noise.movesMean && z[0] ** 2 > 1e-6 * total) return [j];
    const frequencies = total ** 2 / squares / 2;
    if (total > z[0] ** 2 && frequencies < ENOUGH_FREQUENCIES && noise.keepsPeriodogram) {
      warn(
        'FEW_FREQUENCIES',
        `${show(name)} rests on about ${Math.round(frequencies)} of the frequencies, as the coefficient of a trend, a cycle or a slow regressor does. The fit has drained those from the residuals, so ${id} is probably too confident. Use the sieve.`,
      );
    }
    return [];
  });
  if (blind.length === names.length) throw fixedMean(id, names[0]);
  if (blind.length > 0)
    warn(
      'NOT_RESAMPLED',
      `Every draw of ${id} has the same mean, so it says nothing of ${show(names[blind[0]])}. Use afb for that.`,
    );
  return blind;
}

const fixedMean = (id: string, name: string): InputError =>
  new InputError({
    code: 'DEGENERATE_REPLICATES',
    message: `${show(name)} depends on the mean of the errors, which is the same in every draw of ${id}.`,
    hint: 'Use afb, which restores the variation of the mean.',
  });

const PROBES = 8;

/** Refuses a user's function that a few draws move no more than rounding does, beside draws with replacement. */
export function requireMovement(
  id: string,
  series: Series,
  fit: Fit,
  resampler: Resampler,
  random: RandomStreams,
): void {
  const sample = createSample(resampler, series);
  const rangesUnder = (draw: () => void): number[] => {
    const values = Array.from({ length: PROBES }, () => {
      const out = new Float64Array(fit.value.length);
      draw();
      fit.estimate(sample, out);
      return out;
    });
    return fit.outputs.map((_, j) => extent(values.map((out) => out[j]))).map(([low, high]) => high - low);
  };
  const ours = rangesUnder(() => resampler.draw(random, sample));
  const rows = new Int32Array(series.length);
  const free = rangesUnder(() => {
    random.fillIndex(rows, series.length);
    series.columns.forEach((column, j) => gather(column, rows, sample.columns[j]));
  });
  const still = ours.findIndex(
    (range, j) => range >= 0 && range <= 1e-6 * free[j] + 16 * Number.EPSILON * Math.abs(fit.value[j]),
  );
  if (still < 0) return;
  throw new InputError({
    code: 'DEGENERATE_REPLICATES',
    message: `${show(fit.outputs[still].name)} is the same in every draw of ${id}, up to rounding.`,
    hint: `${id === 'afb' ? '' : 'For a mean, use afb. '}For a variance or an autocorrelation, use a block bootstrap or the sieve.`,
  });
}
