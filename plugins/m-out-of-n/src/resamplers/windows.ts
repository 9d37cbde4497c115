import { caseCount, InputError, Resampler, type Combination } from '@lagkit/core';
import { ANY_TIMES } from '../estimators/shared.js';
import {
  isProcess,
  readsOrder,
  refusesUnscaled,
  sizeOption,
  subsampler,
  subsetOf,
  type Subsamples,
} from './subsampling.js';

/** A model of a process is the same at all times, and so can be fitted to any stretch. */
function refusesWindows(combination: Combination): string | undefined {
  const { estimator } = combination;
  const tied =
    estimator && readsOrder(estimator) && (!isProcess(estimator) || estimator.offers.includes('regression'));
  return (
    refusesUnscaled(combination) ??
    (tied ? 'what it estimates is tied to the times of the whole series' : undefined)
  );
}

/** The longest run of equal labels. */
function longestRun(labels: Int32Array): number {
  let [longest, run] = [0, 0];
  labels.forEach((label, i) => (longest = Math.max(longest, (run = label === labels[i - 1] ? run + 1 : 1))));
  return longest;
}

export const windowSubsampling = Resampler.define({
  id: 'window-subsampling',
  summary:
    'Takes each run of m consecutive rows once, with no randomness: subsampling for a stationary series.',
  source: 'Politis and Romano (1994); Politis, Romano and Wolf (1999)',
  options: { m: sizeOption('The rows in a window; by default the square root of n.') },
  accepts: ANY_TIMES,
  assumes: ['stationarity'],
  needs: { replicates: false },
  offers: ['subsampling'],
  refuses: refusesWindows,
  warns: () => ({
    code: 'SUBSAMPLING',
    message:
      'window-subsampling needs a stationary series with short memory and the right rate of convergence. Even then, on a few hundred values its 95% limits often cover only about 90%.',
  }),
  prepare(context) {
    const { series, fit } = context;
    const n = caseCount(series, fit);
    function at(size: number): Subsamples {
      if (fit.strata && longestRun(fit.strata()) > n / 4) {
        throw new InputError({
          code: 'INCOMPATIBLE_METHODS',
          message: 'The groups follow one another in time, so most windows would hold only one of them.',
          hint: 'Use the resampler m-out-of-n, if the rows are independent.',
        });
      }
      const subset = subsetOf(context, size);
      const positions = new Int32Array(size);
      return {
        ...subset,
        size,
        count: n - size + 1,
        draw(_random, start) {
          for (let i = 0; i < size; i++) positions[i] = start + i;
          subset.select(positions);
        },
      };
    }
    const usual = Math.ceil(Math.sqrt(n));
    return subsampler(context, 'window-subsampling', { kind: 'windows', centre: fit.value, at }, usual);
  },
});
