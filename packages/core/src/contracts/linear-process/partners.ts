import type { Recipe } from '../../container/plugin.js';
import type { Combination } from '../../methods/method.js';

/** Whether a pipeline resamples the observations themselves, where a model's resamplers rebuild the series. */
export function resamplesObservations({ resampler, interval }: Combination): boolean {
  const throughModel = !resampler || resampler.offers.includes('redraw') || resampler.id === 'parametric';
  return !throughModel || /jackknife|^bca$/.test(interval?.id ?? '');
}

/** The recipes for estimators with this trait: each replicate is rebuilt from the residuals, refitted and studentized. */
export function processDefaults(trait: string): Recipe[] {
  const when: Recipe['when'] = ({ estimator }) => estimator?.traits.includes(trait) ?? false;
  const intervals = { infer: 'symmetric-studentized', forecast: 'sieve-bootstrap-t(future=fitted)' };
  return Object.entries(intervals).flatMap(([verb, interval]) =>
    ['iid-residual', 'parametric'].map((resampler, i) => ({
      verb,
      priority: 45 - i,
      when,
      methods: { resampler, interval },
    })),
  );
}
