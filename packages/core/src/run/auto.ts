import type { Accuracy } from '../contracts/driver.js';
import { checkOptions } from '../methods/check-options.js';
import { parseMethod } from '../methods/notation.js';
import { option, Option, type Resolver } from '../methods/option.js';
import type { Warning } from '../result.js';

/** `auto`, perhaps with options: `auto(pdb=5)`. */
export type Auto = 'auto' | `auto(${string})`;

export const MAX_REPLICATES = 10_000_000;

const autoOptions = {
  pdb: option
    .number("The simulation error to allow, in percent of a limit's distance from the estimate.", {
      min: 0.01,
      max: 100,
    })
    .default(10),
  tau: option.number('The chance that the error is larger.', { min: 1e-9, max: 0.5 }).default(0.05),
  max: option.integer('The most replicates to draw.', { min: 2, max: MAX_REPLICATES }).default(100_000),
};

export const autoTarget = (text: Auto, resolver: Resolver): Accuracy & { readonly max: number } =>
  checkOptions('auto', autoOptions, parseMethod(text).options, resolver);

export const autoOption = new Option<Auto, Auto | undefined>({
  description: '',
  expects: 'auto',
  parse(value, resolver) {
    if (typeof value !== 'string' || !/^auto($|\()/.test(value)) return undefined;
    autoTarget(value as Auto, resolver);
    return { value: value as Auto };
  },
});

export const limitReached = (max: number): Warning => ({
  code: 'REPLICATE_LIMIT',
  message: `The run stopped at its limit of ${max} replicates, so the simulation error may be above the target. Raise it with auto(max=${Math.min(10 * max, MAX_REPLICATES)}).`,
});
