import { casesOf, once, Resampler, type Fit, type Series } from '@lagkit/core';
import { countBelow, gather } from '@lagkit/numerics';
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

/** Draws n cases with probabilities pi, by inverting their cumulative sums. logLR = -sum of log(n pi) over the draws. */
function rowsWith(series: Series, fit: Fit, logPi: Float64Array): AimedResampler {
  const cases = casesOf(series, fit);
  const n = cases.length;
  const { columns } = series;
  let total = 0;
  const cumulative = logPi.subarray(0, n - 1).map((value) => (total += Math.exp(value)));
  const logRatios = logPi.map((value) => -value - Math.log(n));
  const uniforms = new Float64Array(n);
  const ownRows = new Int32Array(n);
  let logLR = 0;
  return {
    createSample: fit.cases && (() => ({ columns, rows: cases.slice() })),
    logLikelihoodRatio: () => logLR,
    draw(random, into) {
      const rows = into.rows ?? ownRows;
      random.fillUniform(uniforms);
      let sum = 0;
      for (let i = 0; i < n; i++) {
        const j = countBelow(cumulative, uniforms[i], true);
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
  traits: ['rows'],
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
