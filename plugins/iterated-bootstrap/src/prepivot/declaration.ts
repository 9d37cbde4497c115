import { option, type Combination, type Needs } from '@lagkit/core';
import { nestingDeclaration, nestingOptions } from '../nesting.js';
import { needsErrors, ROOTS, type RootName } from './roots.js';

export const prepivotOptions = {
  root: option
    .choice(
      'The one-level method to refine. inverse is that of inverse-test, and normal needs no inner replicates.',
      ROOTS,
    )
    .default('percentile'),
  weighting: option
    .choice('Whether the outer replicates are drawn evenly, or tilted to each value that is tried.', [
      'uniform',
      'weighted',
    ])
    .default('uniform'),
  ...nestingOptions('The inner replicates drawn from each replicate.', 1000),
};

interface Options {
  readonly root: RootName;
  readonly weighting: 'uniform' | 'weighted';
}

export const tilts = ({ root, weighting }: Partial<Record<keyof Options, unknown>>): boolean =>
  root === 'inverse' || weighting === 'weighted';

export const TILTING: Needs = { resampler: ['tilting'], replicates: 1000 };

export const refusesFixedValue = ({ resampler }: Combination): string | undefined =>
  resampler?.offers.includes('tilting') && resampler.options.value !== undefined
    ? "it chooses the values to tilt to, so the resampler's value would have no effect"
    : undefined;

function lacksErrors({ estimator, resampler }: Combination): boolean {
  if (!estimator || !resampler || estimator.offers.includes('standardErrors')) return false;
  return !(estimator.offers.includes('influence') && resampler.offers.includes('standardError'));
}

/** What the interval and the test both declare. */
export const prepivotDeclaration = {
  ...nestingDeclaration,
  id: 'prepivot',
  source: 'Beran (1987); Lee and Young (2003)',
  needs: (options: Options): Needs => (tilts(options) ? TILTING : { replicates: 1000 }),
  refuses(combination: Combination, options: Options): string | undefined {
    if (needsErrors(options.root) && lacksErrors(combination))
      return `the ${options.root} root needs a standard error, and the estimator has none`;
    return tilts(options) ? refusesFixedValue(combination) : nestingDeclaration.refuses(combination);
  },
};
