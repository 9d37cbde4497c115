import { InputError, show, type Details } from '@lagkit/core';
import { orderOf, type VarModel } from '@lagkit/numerics/autoregression';
import { MAX_COLUMNS, MAX_LAG, MAX_LAGS, requireSmallState } from '../estimators/checks.js';
import { rootOf } from './likelihood.js';
import type { PlainMatrix } from './plain.js';

export interface ModelSpec {
  /** Ascending. */
  readonly lags: readonly number[];
  /** One for each lag. Row r holds the equation of column r. */
  readonly coefficients: readonly PlainMatrix[];
  /** The covariance of the noise. */
  readonly sigma: PlainMatrix;
  /** By default zero. */
  readonly mean?: number | readonly number[];
}

export const badModel = (name: string, value: unknown, expects: string): InputError =>
  new InputError({
    code: 'BAD_OPTION',
    message: `For varModel, ${name} must be ${expects}, but it is ${show(value)}.`,
    hint: "Write, for example, varModel({ lags: [1], coefficients: [0.5], sigma: 1 }), or pass a fit's details.",
  });

export function readCount(name: string, value: number, least: number, most: number): number {
  if (Number.isInteger(value) && value >= least && value <= most) return value;
  throw badModel(name, value, `a whole number from ${least} to ${most}`);
}

export function readLags(lags: unknown, most: number): number[] {
  const rises = (lag: number, a: number, all: number[]) =>
    Number.isInteger(lag) && lag > (all[a - 1] ?? 0) && lag <= MAX_LAG;
  if (Array.isArray(lags) && lags.length <= most && lags.every(rises)) return [...(lags as number[])];
  throw badModel('lags', lags, `at most ${most} ascending whole numbers from 1 to ${MAX_LAG}`);
}

function hasShape(value: unknown, [length, ...rest]: readonly number[]): boolean {
  if (length === undefined) return Number.isFinite(value);
  return Array.isArray(value) && value.length === length && value.every((entry) => hasShape(entry, rest));
}

function readNumbers(name: string, value: unknown, shape: readonly number[]): Float64Array {
  if (hasShape(value, shape)) return Float64Array.from([value].flat(3) as number[]);
  throw badModel(name, value, shape.length === 0 ? 'a number' : `${shape.join(' x ')} numbers, in lists`);
}

/** Checks a user's model. A fit whose own sigma is indefinite is read with its sigmaML, as its forecasts are. */
export function readModel(parameters: ModelSpec | Details): VarModel {
  const given: Details = { ...parameters };
  const noise = given.sigmaPositiveDefinite === false ? (given.sigmaML ?? given.sigma) : given.sigma;
  const lags = readLags(given.lags, MAX_LAGS);
  const vector = Array.isArray(noise) ? [readCount('the side of sigma', noise.length, 1, MAX_COLUMNS)] : [];
  const [d = 1] = vector;
  requireSmallState(orderOf({ lags }), d);
  const sigma = readNumbers('sigma', noise, [...vector, ...vector]);
  const symmetric = sigma.every((value, i) => {
    const [r, c] = [Math.floor(i / d), i % d];
    return Math.abs(value - sigma[c * d + r]) <= 1e-9 * Math.sqrt(sigma[r * d + r] * sigma[c * d + c]);
  });
  if (!symmetric || !rootOf(sigma, d)) throw badModel('sigma', noise, 'symmetric and positive definite');
  return {
    lags,
    sigma,
    coefficients: readNumbers('coefficients', given.coefficients, [lags.length, ...vector, ...vector]),
    mean: given.mean === undefined ? new Float64Array(d) : readNumbers('mean', given.mean, vector),
  };
}
