import { Estimator, option, runningSums, type AutoregressiveModel, type Combination } from '@lagkit/core';
import { psiWeights } from '@lagkit/numerics/autoregression';
import { choleskyInPlace } from '@lagkit/numerics/linalg';
import { keepsUnitRoots } from '../model/resampling.js';
import { MOST_COLUMNS } from '../var/var.js';
import { curveEstimator, curveOptions } from './curves.js';

/**
 * The first `count` responses, by horizon, answering column and shock: the moving-average weights Psi(h), or if
 * `orthogonal` Psi(h) P, for the lower Cholesky factor P of sigma. They last until the next call.
 */
function responder(d: number, count: number, orthogonal: boolean) {
  const [psi, factor] = [new Float64Array(count * d * d), new Float64Array(d * d)];
  return (model: AutoregressiveModel): Float64Array | undefined => {
    psiWeights(model, count, psi);
    if (!orthogonal) return psi;
    factor.set(model.sigma);
    if (!choleskyInPlace(factor, d)) return undefined;
    for (let row = 0; row < psi.length; row += d) {
      for (let c = 0; c < d; c++) {
        let sum = 0;
        for (let k = c; k < d; k++) sum += psi[row + k] * factor[k * d + c];
        psi[row + c] = sum;
      }
    }
    return psi;
  };
}

/** Multiplying each row of shocks by a sign leaves their covariance as it is (Brüggemann, Jentsch and Trenkler 2016). */
function unsuited(combination: Combination, model: string, orthogonal: boolean): string | undefined {
  if (orthogonal && combination.resampler?.traits.includes('wild'))
    return "multiplied shocks keep their sizes, and so hide the error in the shocks' covariance";
  return model === 'vecm' ? keepsUnitRoots(combination) : undefined;
}

const orderNote = (names: readonly string[]): string =>
  `Within a step, each column moves only with the shocks of itself and of those before it: ${names.join(', ')}. Another order gives other results.`;

const shared = { traits: ['timed'], offers: ['shockModel', 'simulate', 'dynamics', 'fromDynamics'] } as const;

export const impulseResponse = Estimator.define({
  id: 'impulse-response',
  summary: 'How each column answers a shock to each, step by step, in any autoregression.',
  source: 'Sims (1980); Lütkepohl (2005)',
  example: 'impulse-response(horizon=4)',
  options: {
    ...curveOptions,
    orthogonal: option
      .boolean(
        'Follows uncorrelated shocks of one standard deviation. If false, one unit in one equation alone.',
      )
      .default(true),
    cumulative: option
      .boolean('Sums the responses up to each step: for changes, the effect on the level.')
      .default(false),
  },
  accepts: { columns: [1, MOST_COLUMNS] },
  ...shared,
  refuses: (combination, { estimator, orthogonal }) => unsuited(combination, estimator.id, orthogonal),
  prepare(context) {
    const { horizon, orthogonal, cumulative } = context.options;
    const { names } = context.series;
    context.note(
      `"a -> b" is the ${cumulative ? 'summed ' : ''}response of b to a shock of one ${orthogonal ? 'standard deviation' : 'unit'} in a.`,
    );
    if (orthogonal && names.length > 1) context.note(orderNote(names));
    return curveEstimator('impulse-response', context, (d) => {
      const respond = responder(d, horizon + 1, orthogonal);
      return {
        first: 0,
        of(model) {
          const responses = respond(model);
          if (responses && cumulative) runningSums(responses, d * d, 1);
          return responses;
        },
      };
    });
  },
});

/** The share of a shock at horizon H: the sum over h < H of its squared orthogonal responses, over that for all shocks. */
export const varianceDecomposition = Estimator.define({
  id: 'variance-decomposition',
  summary: "The share of each shock in the variance of each column's forecast error, in any autoregression.",
  source: 'Sims (1980); Lütkepohl (2005)',
  example: 'variance-decomposition(horizon=4)',
  options: curveOptions,
  accepts: { columns: [2, MOST_COLUMNS] },
  ...shared,
  refuses: (combination, { estimator }) => unsuited(combination, estimator.id, true),
  prepare(context) {
    context.note('"a -> b" is the share of shocks to a in the variance of the error in forecasting b.');
    context.note('Limits for a share never quite reach 0 or 1, so they cannot show that a shock matters.');
    context.note(orderNote(context.series.names));
    return curveEstimator('variance-decomposition', context, (d) => {
      const respond = responder(d, context.options.horizon, true);
      return {
        first: 1,
        of(model) {
          const shares = respond(model);
          if (!shares) return undefined;
          for (let i = 0; i < shares.length; i++) shares[i] **= 2;
          runningSums(shares, d * d, 1);
          for (let row = 0; row < shares.length; row += d) {
            let total = 0;
            for (let c = 0; c < d; c++) total += shares[row + c];
            for (let c = 0; c < d; c++) shares[row + c] /= total;
          }
          return shares;
        },
      };
    });
  },
});
