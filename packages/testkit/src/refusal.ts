import { isLagkitError } from '@lagkit/core';

/** Faults of the study itself, which no simulated series could cure. */
const REQUEST_FAULTS = /OPTION|METHOD|BAD_/;

/** For a study's `catch`: passes over the refusal of one simulated series, and throws anything else. */
export function unlessRefusedData(error: unknown): undefined {
  if (isLagkitError(error) && error.name === 'InputError' && !REQUEST_FAULTS.test(error.code))
    return undefined;
  throw error;
}
