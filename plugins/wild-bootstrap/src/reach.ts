import { option } from '@lagkit/core';

// How far the multipliers' dependence reaches: `ell` slots, at which a correlation of `gamma` a slot has fallen to 1%.
const FADED = 0.01;

export const MAX_ELL = 100_000;

export const reachOptions = {
  gamma: option.number("The multipliers' correlation from one slot to the next. Give this or ell.", {
    min: 0,
    below: 1,
  }),
  ell: option.number(
    'The slots over which that correlation dies out. By default 1.75 N^(1/3) for N observations.',
    {
      above: 0,
      max: MAX_ELL,
    },
  ),
};

export const defaultEll = (observations: number): number => 1.75 * Math.cbrt(observations);

export const gammaOf = (ell: number): number => FADED ** (1 / ell);

/** Independent multipliers, gamma = 0, reach one slot. */
export const ellOf = (gamma: number): number =>
  gamma === 0 ? 1 : Math.min(MAX_ELL, Math.log(FADED) / Math.log(gamma));
