import {
  independenceOverride,
  InputError,
  IntervalMethod,
  option,
  sideOption,
  type Resampler,
} from '@lagkit/core';
import { noteRefitting } from '../nesting.js';
import { prepivotDeclaration, prepivotOptions, refusesFixedValue, TILTING } from './declaration.js';
import { limitsOf } from './limits.js';
import { Prepivoting } from './prepivoting.js';

export const inverseTest = IntervalMethod.define({
  id: 'inverse-test',
  summary: 'The values under which the estimate is not extreme, among replicates tilted to each value.',
  source: 'Efron (1981); Lee and Young (2003)',
  options: { side: sideOption, ...independenceOverride },
  needs: TILTING,
  refuses: refusesFixedValue,
  insistsOnIndependence: () => true,
  prepare(context) {
    const method = new Prepivoting(context, { root: 'inverse', inner: 0 }, 'none');
    return {
      replicator: method.replicator,
      infer: (run) => limitsOf(method, run, context.options, context.warn),
    };
  },
});

const DEFAULT_STEPS = 1000;

export const prepivot = IntervalMethod.define({
  ...prepivotDeclaration,
  summary:
    'Refines a one-level interval by the bootstrap law of its own p-value, with even or tilted replicates.',
  example: 'prepivot(root=basic, inner=200)',
  options: {
    ...prepivotOptions,
    side: sideOption,
    search: option.choice(
      'How weighted limits are found: robbins-monro, or for the normal root bisection. That is steadier, and runs a whole double bootstrap for each of about 30 values.',
      ['robbins-monro', 'bisection'],
    ),
    steps: option.integer(`The steps of the Robbins-Monro search, by default ${DEFAULT_STEPS}.`, {
      min: 10,
      max: 100_000,
    }),
  },
  prepare(context) {
    const { options, settle, warn } = context;
    const { weighting, side, root } = options;
    const search =
      weighting === 'weighted'
        ? (options.search ?? (root === 'normal' ? 'bisection' : 'robbins-monro'))
        : undefined;
    const steps = search === 'robbins-monro' ? (options.steps ?? DEFAULT_STEPS) : undefined;
    if ((options.search && !search) || (options.steps && !steps)) {
      throw new InputError({
        code: 'INAPPLICABLE_OPTION',
        message: search
          ? 'Bisection has no use for the option steps.'
          : 'Uniform prepivoting has no use for the options search and steps.',
        hint: search
          ? 'Leave it out, or set search=robbins-monro.'
          : 'Leave them out, or set weighting=weighted.',
      });
    }
    settle({ search, steps });
    noteRefitting(context.resampler as Resampler, context.note);
    const method = new Prepivoting(context, options, weighting);
    return { replicator: method.replicator, infer: (run) => limitsOf(method, run, { side, steps }, warn) };
  },
});
