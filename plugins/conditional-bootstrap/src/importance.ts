import { casesOf, once, Resampler, type Fit, type Series } from '@lagkit/core';
import { gather } from '@lagkit/numerics';
import { WeightedIndices } from '@lagkit/numerics/tilting';
import { withoutInfluence } from './influence.js';
import { measurePair } from './pair.js';
import { logProbabilities, tiltCoefficients } from './smoothing/tilt.js';

/** Draws with unequal probabilities. The estimator sees an ordinary sample; the ratio weights the whole replicate. */
export interface AimedResampler extends Resampler {
  /** Of the last draw: the logarithm of its chance under equal probabilities over its chance under these. */
  logLikelihoodRatio(): number;
}

declare module '@lagkit/core' {
  interface Resampler {
    /** Resamples whose second estimate lies near w standard errors, and whose first near u conditional ones. */
    aimedAt?(u: number, w: number): AimedResampler;
  }
}

/** Draws n cases with probabilities pi. logLR = -sum of log(n pi) over the draws. */
function rowsWith(series: Series, fit: Fit, logPi: Float64Array): AimedResampler {
  const cases = casesOf(series, fit);
  const n = cases.length;
  const { columns } = series;
  const indices = new WeightedIndices(Int32Array.from(cases.keys()));
  indices.weigh(logPi.map(Math.exp));
  const logRatios = logPi.map((value) => -value - Math.log(n));
  const ownRows = new Int32Array(n);
  let logLR = 0;
  return {
    createSample: fit.cases && (() => ({ columns, rows: cases.slice() })),
    logLikelihoodRatio: () => logLR,
    draw(random, into) {
      const rows = into.rows ?? ownRows;
      indices.fill(random, rows);
      let sum = 0;
      for (let i = 0; i < n; i++) {
        const j = rows[i];
        rows[i] = cases[j];
        sum += logRatios[j];
      }
      logLR = sum;
      if (!into.rows) for (let k = 0; k < columns.length; k++) gather(columns[k], rows, into.columns[k]);
    },
  };
}

export const conditionalImportance = Resampler.define({
  id: 'conditional-importance',
  summary: 'Draws independent rows with probabilities that aim each resample at a conditional limit.',
  source: 'Booth, Hall and Wood (1992)',
  accepts: { irregular: true },
  assumes: ['independence'],
  traits: ['single-rows', 'special-purpose'],
  offers: ['aimedAt'],
  refuses(combination) {
    const driver = combination.interval ?? combination.test;
    return driver && !driver.traits.includes('conditions')
      ? 'its resamples carry weights that only conditional-pivotal and conditional-cdf use'
      : withoutInfluence(combination);
  },
  prepare(context) {
    const { series, fit } = context;
    const n = casesOf(series, fit).length;
    const measured = once(() => measurePair(context));
    const { draw, createSample } = rowsWith(series, fit, new Float64Array(n).fill(-Math.log(n)));
    return {
      draw,
      createSample,
      aimedAt(u, w) {
        const { e, pair } = measured();
        return rowsWith(series, fit, logProbabilities(e, tiltCoefficients(pair.rho, u, w)));
      },
    };
  },
});
