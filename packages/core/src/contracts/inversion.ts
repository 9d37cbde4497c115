// What the methods that invert a test, or test a value of the parameters, have in common.
import type { Inversion } from '@lagkit/numerics/inversion';
import { InputError } from '../errors.js';
import type { Context } from '../methods/method.js';
import { option, type OptionValues } from '../methods/option.js';
import { counted, show, suggest } from '../wording.js';
import type { Fit } from './estimator.js';
import type { Limits } from './interval.js';

/** The positions of the outputs of these names. */
export function positionsOf({ outputs }: Fit, wanted: readonly string[]): number[] {
  const names = outputs.map(({ name }) => name);
  const bad = wanted.find((name, i) => !names.includes(name) || wanted.indexOf(name) < i);
  if (bad === undefined) return wanted.map((name) => names.indexOf(name));
  throw new InputError({
    code: 'BAD_OPTION',
    message: names.includes(bad)
      ? `The parameter ${show(bad)} is named twice.`
      : `The estimator has no parameter ${show(bad)}.`,
    hint: suggest(bad, names, 'parameters'),
  });
}

export const pictureOptions = {
  grid: option
    .integer('The points on each confidence curve, and on each side of the region; 0 for neither.', {
      min: 5,
      max: 501,
    })
    .or(option.integer('', { min: 0, max: 0 }))
    .default(41),
  pair: option
    .text('The two parameters whose region is drawn, if there are more than two.')
    .list({ min: 2, max: 2 }),
};

/** The parameters' names, and which pictures to make of their confidence sets. */
export function picturesOf(fit: Fit, { grid, pair }: OptionValues<typeof pictureOptions>) {
  const names = fit.outputs.map(({ name }) => name);
  return { names, grid, pair: pair ? positionsOf(fit, pair) : names.length === 2 ? [0, 1] : undefined };
}

export const nullOptions = {
  beta0: option
    .number('The values of the parameters under the null hypothesis.')
    .list({ max: 1000 })
    .required(),
  parameters: option.text('The parameters that beta0 is for. By default all, in order.').list({ max: 1000 }),
};

/** The values that a null hypothesis gives to parameters, by position, and the hypothesis in words. */
export function nullOf(fit: Fit, { beta0, parameters }: OptionValues<typeof nullOptions>) {
  const names = parameters ?? fit.outputs.map(({ name }) => name);
  if (beta0.length !== names.length) {
    throw new InputError({
      code: 'BAD_OPTION',
      message: `beta0 has ${counted(beta0.length, 'value')} for ${counted(names.length, 'parameter')}: ${show(names)}.`,
      hint: 'Give one value for each. To test only some, name them in the option parameters.',
    });
  }
  return {
    held: new Map(positionsOf(fit, names).map((j, i) => [j, beta0[i]])),
    nullHypothesis: names.map((name, i) => `${name} = ${beta0[i]}`).join(' and '),
  };
}

/** The least value of a statistic that the null hypothesis allows. */
export function statisticUnderNull(
  inversion: Inversion,
  held: ReadonlyMap<number, number>,
  warn: Context<unknown>['warn'],
): number {
  if (!inversion.allows(held)) {
    throw new InputError({
      code: 'BAD_OPTION',
      message: `beta0, ${show([...held.values()])}, lies outside the parameter space.`,
      hint: 'Keep it within the bounds of the model.',
    });
  }
  const { value, converged } = inversion.minimum(held);
  if (value === Infinity) {
    warn(
      'INFINITE_STATISTIC',
      'Under the null hypothesis the moments are undefined, or zero lies outside their convex hull, so the statistic is infinite.',
    );
  } else if (!converged) {
    warn(
      'NO_CONVERGENCE',
      'The search over the other parameters did not converge, so the p-value may be too small.',
    );
  }
  return value;
}

const SET_WARNINGS: Readonly<Record<string, readonly [code: string, sentence: string]>> = {
  empty: ['EMPTY_SET', 'is empty: the data reject every value, and so the model itself.'],
  unbounded: ['UNBOUNDED_SET', 'is unbounded: the data cannot rule out arbitrarily distant values.'],
  disconnected: [
    'DISCONNECTED_SET',
    'is in separate pieces, and the limits enclose them all. Far pieces may only mean that a few extreme rows rule the moments there.',
  ],
  boundary: ['SET_AT_BOUNDARY', 'is cut short by the edge of the parameter space.'],
  unconverged: ['NO_CONVERGENCE', 'rests on a search that did not converge, and may be too small.'],
  conditional: [
    'CONDITIONAL_SLICE',
    'is a slice with the other parameters fixed, and is too narrow to be a confidence interval.',
  ],
};

/** Explains the flags of confidence sets, one set for each output. */
export function warnOfSets(
  fit: Fit,
  limits: readonly Limits[],
  level: number,
  warn: Context<unknown>['warn'],
): void {
  for (const [flag, [code, sentence]] of Object.entries(SET_WARNINGS)) {
    const names = fit.outputs.filter((_, j) => limits[j].flags?.includes(flag)).map(({ name }) => name);
    const percent = Number((100 * level).toPrecision(12));
    if (names.length > 0)
      warn(
        code,
        `The ${percent}% set for ${names.length > 1 ? 'each of ' : ''}${names.join(', ')} ${sentence}`,
      );
  }
}
