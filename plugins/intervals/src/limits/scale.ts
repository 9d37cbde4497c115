import { InputError, option, type Fit } from '@lagkit/core';

/** An increasing transform h of the statistic, on whose scale an interval is built. */
export interface Scale {
  h(t: number): number;
  derivative(t: number): number;
  inverse(y: number): number;
  /** The open interval on which h is finite. */
  readonly domain: readonly [number, number];
}

const same = (t: number): number => t;

export const SCALES = {
  none: { h: same, derivative: () => 1, inverse: same, domain: [-Infinity, Infinity] },
  log: { h: Math.log, derivative: (t) => 1 / t, inverse: Math.exp, domain: [0, Infinity] },
  atanh: { h: Math.atanh, derivative: (t) => 1 / (1 - t * t), inverse: Math.tanh, domain: [-1, 1] },
  logit: {
    h: (t) => Math.log(t / (1 - t)),
    derivative: (t) => 1 / (t * (1 - t)),
    inverse: (y) => 1 / (1 + Math.exp(-y)),
    domain: [0, 1],
  },
} satisfies Record<string, Scale>;
export type ScaleName = keyof typeof SCALES;

export const transformOption = option
  .choice(
    'Builds the interval on this scale and maps it back: log for a variance, atanh for a correlation, logit for a share.',
    Object.keys(SCALES) as ScaleName[],
  )
  .default('none');

/** The named scale, if every output of the fit lies on it. */
export function scaleFor({ outputs, value }: Fit, name: ScaleName = 'none'): Scale {
  const scale: Scale = SCALES[name];
  const [low, high] = scale.domain;
  const outside = value.findIndex((t) => !(t > low && t < high));
  if (outside < 0) return scale;
  throw new InputError({
    code: 'OUTSIDE_TRANSFORM',
    message: `The ${name} scale needs an estimate between ${low} and ${high}, but "${outputs[outside].name}" is ${value[outside]}.`,
    hint: 'Leave the transform out of the interval method, or choose one that suits the statistic.',
  });
}
