import { InputError, show, toSeries, type Data, type Details } from '@lagkit/core';
import { randomStreams, type Random } from '@lagkit/numerics';
import {
  continueSeries,
  determinantPolynomial,
  modelAutocovariances,
  orderOf,
  psiWeights,
  simulateAutoregression,
  spectralDensity,
  spectralRadius,
} from '@lagkit/numerics/autoregression';
import { MAX_LAGS } from '../estimators/checks.js';
import { bestPredictor, listedAutocovariances } from './lag-covariance.js';
import { stretched } from './likelihood.js';
import { asMatrices, asMatrix, type PlainMatrix } from './plain.js';
import { badModel, readCount, readLags, readModel, type ModelSpec } from './read-model.js';
import { notCausal } from './simulator.js';

/** An autoregression with known parameters. For one series, every matrix and vector is a plain number. */
export interface KnownAutoregression {
  /** Whether shocks fade: whether the spectral radius is below 1. */
  readonly causal: boolean;
  readonly spectralRadius: number;
  /** The coefficients of det(I - the sum of Phi(k) z^k), from z^0 up. */
  polynomial(): number[];
  /** Gamma(h) = E[x(t + h) x(t)'] for h = 0..maxLag. */
  autocovariances(maxLag: number): PlainMatrix[];
  /** The spectral density at a frequency in cycles a step. Its integral over (-1/2, 1/2) is Gamma(0). */
  spectrum(frequency: number): { re: PlainMatrix; im: PlainMatrix };
  /** The best linear predictor from any lags: h..h + m to look h steps ahead, or the lags that are not missing. */
  predictor(lags: readonly number[]): { lags: number[]; coefficients: PlainMatrix[]; mse: PlainMatrix };
  /** What follows the data, with the covariance of each step's error. */
  forecast(data: Data, horizon: number): { values: (number | number[])[]; mse: PlainMatrix[] };
  /** n values, one array a column. `noise` fills an array with values of mean 0 and variance 1; by default Gaussian. */
  simulate(
    n: number,
    options: { seed: number | string; burnIn?: number; noise?(random: Random, out: Float64Array): void },
  ): Float64Array[];
}

/**
 * The model with the given parameters, or the one in the `details` of a fit.
 *
 * @example varModel({ lags: [1], coefficients: [0.5], sigma: 3 }).autocovariances(1) // [4, 2]
 */
export function varModel(parameters: ModelSpec | Details): KnownAutoregression {
  const model = readModel(parameters);
  const d = model.mean.length;
  const radius = spectralRadius(model);
  const count = (name: string, value: number, least: number) =>
    readCount(name, value, least, Math.floor(2e7 / (d * d)));
  const gammaUpTo = (maxLag: number): Float64Array => {
    const gamma = modelAutocovariances(model, maxLag);
    if (!gamma) throw notCausal(radius, 'has no autocovariances');
    return gamma;
  };

  return {
    causal: radius < 1,
    spectralRadius: radius,
    polynomial: () => Array.from(determinantPolynomial(model)),
    autocovariances: (maxLag) => asMatrices(gammaUpTo(count('maxLag', maxLag, 0)), d),
    spectrum(frequency) {
      if (!Number.isFinite(frequency)) throw badModel('frequency', frequency, 'a number');
      if (!(radius < 1)) throw notCausal(radius, 'has no spectrum');
      const { re, im } = spectralDensity(model, 2 * Math.PI * frequency);
      const perCycle = (part: Float64Array) =>
        asMatrix(
          part.map((value) => 2 * Math.PI * value),
          d,
        );
      return { re: perCycle(re), im: perCycle(im) };
    },
    predictor(given) {
      const lags = readLags(given, Math.floor((4 * MAX_LAGS) / d));
      const best = bestPredictor(listedAutocovariances(gammaUpTo(orderOf({ lags })), d), lags);
      if (!best) throw badModel('lags', given, 'ones whose values are not collinear');
      return { lags, coefficients: asMatrices(best.coefficients, d), mse: asMatrix(best.sigma, d) };
    },
    forecast(data, horizon) {
      const steps = count('horizon', horizon, 1);
      const past = lastValues(data, d, orderOf(model));
      const path = continueSeries(model, past, new Float64Array(steps * d));
      const psi = psiWeights(model, steps);
      const total = new Float64Array(d * d);
      const mse = Array.from({ length: steps }, (_, h) => {
        stretched(psi.subarray(h * d * d), model.sigma, d).forEach((term, i) => (total[i] += term));
        return asMatrix(total, d);
      });
      if (!total.every(Number.isFinite)) throw notCausal(radius, 'overflows at this horizon');
      return {
        values: mse.map((_, h) => (d === 1 ? path[h] : Array.from(path.subarray(h * d, (h + 1) * d)))),
        mse,
      };
    },
    simulate(n, options) {
      const { seed, burnIn, noise } = options ?? {};
      if (typeof seed !== 'string' && !Number.isFinite(seed))
        throw badModel('seed', seed, 'a number or text');
      const columns = simulateAutoregression(model, randomStreams(seed), count('n', n, 1), {
        burnIn: burnIn === undefined ? undefined : count('burnIn', burnIn, 0),
        fillNoise: noise,
      });
      if (!columns) throw notCausal(radius, 'cannot be simulated');
      return columns;
    },
  };
}

function lastValues(data: Data, d: number, order: number): Float64Array[] {
  const { columns, names, length } = toSeries(data);
  const last = columns.map((column) => column.subarray(Math.max(0, length - order)));
  if (columns.length === d && length >= order && !last.some((column) => column.some(Number.isNaN)))
    return last;
  throw new InputError({
    code: 'BAD_DATA',
    message: `The model forecasts from the last ${order} rows of ${d} columns, none missing, but the data have ${length} rows of ${show(names)}.`,
    hint: 'Pass the columns that the model describes. Across missing values, use its predictor.',
  });
}
