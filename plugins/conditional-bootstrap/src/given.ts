import { InputError, option, show, type Details, type Inference, type Limits } from '@lagkit/core';
import { UNCONDITIONAL, valueAt, type Pair, type PairInput } from './pair.js';

/** It has no default: to take the second estimate for its true value, when it is not, gives far too short an interval. */
export const theta2Option = option
  .number('The known true value of the second estimate; "estimate" only if the design makes the two equal.')
  .or(option.choice('', ['estimate', 'equal to the estimate']))
  .required();

export const xOption = option
  .number('Values of the first estimate at which to report the conditional distribution function.')
  .list({ max: 100 });

/** In standard errors of the second estimate. */
const [DOUBTFUL, IMPOSSIBLE] = [3, 8];

const rounded = (value: number): number => Number(value.toPrecision(3));

/** How many standard errors the value that is conditioned on lies above the second estimate. */
export function distanceTo({ fit, warn }: PairInput, pair: Pair, given: number | string | undefined): number {
  const name = show(fit.outputs[1].name);
  if (typeof given !== 'number') {
    warn(
      'TAKEN_AS_EXACT',
      `The result holds only if ${name} equals its true value, as it does by design in a balanced or calibrated sample. Otherwise the error is ${rounded(1 / pair.c)} times what is shown.`,
    );
    return 0;
  }
  const w = (given - pair.th2) / pair.s2;
  const fact = `The given value ${given} lies ${rounded(Math.abs(w))} standard errors from ${name}, which is ${Number(pair.th2.toPrecision(7))}`;
  if (Math.abs(w) > IMPOSSIBLE) {
    throw new InputError({
      code: 'FAR_FROM_ESTIMATE',
      message: `${fact}. No resample would come near it.`,
      hint: `Check the value and the order of the columns, ${UNCONDITIONAL}.`,
    });
  }
  if (Math.abs(w) > DOUBTFUL)
    warn('FAR_FROM_ESTIMATE', `${fact}. It may be wrong, and the result leans heavily on it.`);
  return w;
}

/** The rows of a conditional result. `w` is that of `distanceTo`; the details give (th2 - theta2) / s2, its negative. */
export function conditionalInference(pair: Pair, w: number, limits: Limits, details?: Details): Inference {
  return {
    limits: [
      { value: valueAt(pair, 0, w), se: pair.s1 * pair.c, ...limits },
      { se: pair.s2, flags: ['given'] },
    ],
    details: { ...pairDetails(pair, w), ...details },
  };
}

export const pairDetails = ({ th1, s1, rho }: Pair, w: number): Details => ({
  unconditionalEstimate: th1,
  unconditionalSe: s1,
  rho,
  w: 0 - w,
});
