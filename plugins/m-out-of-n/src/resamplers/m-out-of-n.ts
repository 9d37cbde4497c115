import {
  caseCount,
  independenceOverride,
  InputError,
  option,
  requireAtMostOne,
  Resampler,
  type Context,
  type ResamplerInput,
} from '@lagkit/core';
import { ANY_TIMES, SIGNED_WEIGHTS } from '../estimators/shared.js';
import { rowScheme, stratifiedScheme } from './rows.js';
import {
  readsOrder,
  refusesUnscaled,
  sizeOption,
  subsampler,
  usualSize,
  type Subsamples,
} from './subsampling.js';
import { symmetrisedScheme } from './symmetrised.js';

const forIndependentRows = {
  accepts: ANY_TIMES,
  assumes: ['independence'],
  offers: ['subsampling'],
  insistsOnIndependence: () => true,
} as const;

export const mOutOfN = Resampler.define({
  ...forIndependentRows,
  id: 'm-out-of-n',
  summary: 'Draws m of the n rows, which must be independent. It works where drawing all n does not.',
  source: 'Bickel, Götze and van Zwet (1997); Lee and Yang (2020)',
  options: {
    m: sizeOption('The rows in a resample; by default n^(2/3), or n if smoothed.'),
    power: option.number('In place of m: makes it n to this power.', { above: 0, max: 1 }),
    scheme: option.choice(
      'How rows are drawn. By default stratified if there are groups, or else plain. The last two assume a symmetric law.',
      ['plain', 'stratified', 'without-replacement', 'symmetrised', 'smoothed'],
    ),
    strata: option.text('The column of group numbers, for an estimator that has no groups of its own.'),
    ...independenceOverride,
  },
  refuses(combination, { scheme = 'stratified', strata }) {
    const { estimator } = combination;
    if (estimator && readsOrder(estimator)) return 'drawing rows destroys their order in time';
    if (estimator?.offers.includes('outcomes') && (scheme !== 'stratified' || strata !== undefined))
      return "the exact law is that of resamples from the estimator's own groups (set its option exact=false)";
    return refusesUnscaled(combination);
  },
  prepare(context) {
    const { m, power, strata } = context.options;
    requireAtMostOne('m-out-of-n', { m, power });
    const { scheme = strata !== undefined || context.fit.strata ? 'stratified' : 'plain' } = context.options;
    const n = caseCount(context.series, context.fit);
    const smoothed = scheme === 'smoothed';
    const usual = power ? Math.round(n ** power) : smoothed ? n : usualSize(n);
    if ((strata !== undefined && scheme !== 'stratified') || (smoothed && (m ?? usual) !== n)) {
      throw new InputError({
        code: 'CONFLICTING_OPTIONS',
        message: `The ${scheme} scheme of m-out-of-n takes no ${strata === undefined ? 'm but n' : 'strata'}.`,
        hint: 'Leave that option out, or change the scheme.',
      });
    }
    context.settle({ scheme, power: undefined });
    const drawn =
      scheme === 'stratified'
        ? stratifiedScheme(context, strata)
        : scheme === 'symmetrised' || smoothed
          ? symmetrisedScheme(context, smoothed)
          : rowScheme(context, scheme === 'plain');
    if ((m ?? usual) === n && !smoothed) warnOfFullSize(context);
    return subsampler(context, 'm-out-of-n', drawn, usual);
  },
});

function warnOfFullSize({ fit, warn }: ResamplerInput & Pick<Context<unknown>, 'warn'>): void {
  if (fit.criterion?.().regular === false) {
    warn(
      'INCONSISTENT_BOOTSTRAP',
      'With m = n this is the ordinary bootstrap, which is wrong for this estimator at any sample size. Use a smaller m.',
    );
  }
}

export const perturbation = Resampler.define({
  ...forIndependentRows,
  id: 'perturbation',
  summary: 'Keeps every row, with a weight 1 + sqrt(n / m) Z that varies as its count among m draws would.',
  source: 'Lee and Yang (2020)',
  options: {
    m: sizeOption('The size of resample that the weights imitate; by default n^(2/3).'),
    ...independenceOverride,
  },
  refuses: (combination) =>
    combination.estimator && !combination.estimator.traits.includes(SIGNED_WEIGHTS)
      ? 'many of its weights are negative, which only a bounded criterion with an exact search can take'
      : refusesUnscaled(combination),
  prepare(context) {
    const { series, fit, options } = context;
    if (fit.criterion?.().approximate) {
      throw new InputError({
        code: 'INCOMPATIBLE_METHODS',
        message: 'perturbation needs an exact search, and that of this estimator is approximate.',
        hint: 'Use the resampler m-out-of-n.',
      });
    }
    const weights = new Float64Array(caseCount(series, fit));
    const n = weights.length;
    const at = (size: number): Subsamples => ({
      sample: { columns: series.columns, weights },
      estimator: fit,
      size,
      draw(random) {
        const spread = Math.sqrt(n / size);
        random.fillNormal(weights);
        for (let i = 0; i < n; i++) weights[i] = 1 + spread * weights[i];
      },
    });
    if (options.m === n) warnOfFullSize(context);
    return subsampler(context, 'perturbation', { kind: 'weights', centre: fit.value, at }, usualSize(n));
  },
});
