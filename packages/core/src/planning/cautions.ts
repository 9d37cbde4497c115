import type { Registry } from '../container/registry.js';
import type { Fit } from '../contracts/estimator.js';
import type { Series } from '../data/series.js';
import { InputError } from '../errors.js';
import { option } from '../methods/option.js';
import type { Warning } from '../result.js';
import { combinationOf, entriesOf, type Methods } from './compatibility.js';
import { strongestDependence } from './doubts.js';

/** The option of a method that `insistsOnIndependence`. Set on one method, it holds for the whole pipeline. */
export const independenceOverride = {
  assumeIndependent: option.boolean('Goes on even where the data show clear serial dependence.'),
};

/** Independent values give a lag-1 autocorrelation of so many standard errors in under 1% of samples. */
const CLEAR = 2.58;
/** In a long series, a correlation below this is clear and harmless. */
const NEGLIGIBLE = 0.05;

/** What the methods declare to be doubtful in their pipeline. Refuses dependent data if one insists on independence. */
export function cautions(registry: Registry, methods: Methods, series: Series, fit?: Fit): Warning[] {
  const combination = combinationOf(registry, methods);
  const declared = entriesOf(methods).map(([role, spec]) => ({
    ...registry.definitionOf(role, spec),
    given: spec.options,
  }));
  const strict = declared.find(({ insistsOnIndependence, given }) =>
    insistsOnIndependence?.(combination, given),
  );
  if (strict && !declared.some(({ given }) => given.assumeIndependent)) {
    const { correlation, pairs } = strongestDependence(series, fit, true);
    if (Math.abs(correlation) > Math.max(NEGLIGIBLE, CLEAR / Math.sqrt(pairs))) {
      throw new InputError({
        code: 'DEPENDENT_DATA',
        message: `${strict.id} needs independent observations in this pipeline, but the lag-1 autocorrelation is ${correlation.toFixed(2)}.`,
        hint: `Use methods for dependent data: a resampler such as sieve or circular-block with the percentile interval, or the interval linearised or window-subsampling. If the order of the rows means nothing, write ${strict.id}(assumeIndependent=true).`,
        details: { correlation },
      });
    }
  }
  return declared.flatMap(({ warns, given }) => warns?.(combination, given) ?? []);
}
