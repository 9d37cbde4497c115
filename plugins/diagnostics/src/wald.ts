import {
  capability,
  casesOf,
  createSample,
  HypothesisTest,
  InputError,
  option,
  pValueNeeds,
  pValueOption,
  restrictionsOption,
  type Fit,
  type NullSimulation,
  type Sample,
} from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { choleskyInPlace, solveLower } from '@lagkit/numerics/linalg';
import { chiSquareLaw, diagnosticTest, fLaw, type DiagnosticContext } from './diagnostic.js';
import { hypothesisOf, type Hypothesis, type RestrictionFunction } from './hypothesis.js';

/** W = (g - c)' (G V G')^-1 (g - c) on a sample, about a centre c. Afterwards `g` holds that sample's restrictions. */
function waldStatistic(fit: Fit, { count: r, evaluate, differentiate }: Hypothesis) {
  const k = fit.value.length;
  const covarianceOf = capability(fit, 'covariance');
  const [estimate, covariance] = [new Float64Array(k), new Float64Array(k * k)];
  const [g, distance, middle] = [new Float64Array(r), new Float64Array(r), new Float64Array(r * r)];
  return {
    g,
    on(sample: Sample, centre: Float64Array, known?: Float64Array): number {
      if (known) estimate.set(known);
      else fit.estimate(sample, estimate.fill(NaN));
      if (Number.isNaN(estimate[0])) return NaN;
      covarianceOf(sample, covariance);
      evaluate(estimate, g);
      const G = differentiate(estimate, covariance);
      middle.fill(0);
      for (let a = 0; a < r; a++) {
        distance[a] = g[a] - centre[a];
        // A parameter that no restriction involves may have no variance, so it is passed over.
        for (let i = 0; i < k; i++)
          for (let b = 0; b <= a && G[a][i] !== 0; b++)
            for (let j = 0; j < k; j++)
              if (G[b][j] !== 0) middle[a * r + b] += G[a][i] * covariance[i * k + j] * G[b][j];
      }
      if (!choleskyInPlace(middle, r)) return NaN;
      solveLower(middle, r, distance);
      return dot(distance, distance);
    },
  };
}

/** Replicates are centred on what is true in their own world, so they follow the null law whatever is true in ours. */
function recentred(
  { series, resampler, options }: DiagnosticContext,
  fit: Fit,
  hypothesis: Hypothesis,
  divisor: number,
): NullSimulation | undefined {
  if (!resampler) return undefined;
  const G = hypothesis.differentiate(fit.value, new Float64Array(fit.value.length ** 2));
  const unseen = resampler.blindTo?.find((j) => G.some((row) => row[j] !== 0));
  if (unseen !== undefined) {
    throw new InputError({
      code: 'INCOMPATIBLE_METHODS',
      message: `The resampler does not imitate the error in "${fit.outputs[unseen].name}", which the null hypothesis involves.`,
      hint: 'Leave the resampler out and set pValue=bootstrap, to have one chosen.',
    });
  }
  const statistic = waldStatistic(fit, hypothesis);
  const [truth, firstLevel] = [statistic.g.slice(), statistic.g.slice()];
  hypothesis.evaluate(resampler.truth?.() ?? fit.value, truth);
  const [first, second] = [createSample(resampler, series), createSample(resampler, series)];
  const redraw: NullSimulation['draw'] = (random, out) => {
    firstLevel.set(statistic.g);
    if (capability(resampler, 'redraw')(random, first, second))
      out[0] = statistic.on(second, firstLevel) / divisor;
  };
  return {
    draw(random, out) {
      resampler.draw(random, first);
      out[0] = statistic.on(first, truth) / divisor;
    },
    ...(options.pValue === 'fast-double' && { redraw }),
  };
}

export const wald = HypothesisTest.define({
  id: 'wald',
  summary: "Tests restrictions on any model's parameters, with that model's own covariance.",
  source: 'Wald (1943)',
  options: {
    parameters: option
      .text('Parameters that are 0 under the null. By default all but an intercept or mean.')
      .list({ max: 1000 }),
    restrictions: restrictionsOption,
    g: option.custom<RestrictionFunction>(
      'A function of the named parameters, whose values are 0 under the null. JSON cannot hold it, so give it again on a replay.',
      'a function',
      (value) => typeof value === 'function',
    ),
    form: option
      .choice('The statistic: W, or W over the number of restrictions.', ['chi-square', 'F'])
      .default('chi-square'),
    pValue: pValueOption,
  },
  // The model says what data it can take, and the restrictions are in its units.
  accepts: { gaps: true, irregular: true },
  equivariance: 'none',
  needs: ({ pValue }) => ({ ...pValueNeeds(pValue), estimator: ['covariance'] }),
  refuses: ({ resampler }) =>
    resampler?.offers.includes('evaluate') || resampler?.offers.includes('resampledMoments')
      ? 'a replicate there is not a series, so it has no covariance'
      : undefined,
  prepare(context) {
    const { series, options } = context;
    const fit = context.fit as Fit;
    const hypothesis = hypothesisOf(fit, options);
    const r = hypothesis.count;
    const model = options.form === 'F' ? fit.shockModel?.() : undefined;
    const degrees = [
      r,
      model ? model.rows.length - model.coefficients : casesOf(series, fit).length - fit.value.length,
    ];
    const asF = options.form === 'F';
    return diagnosticTest(context, {
      nullHypothesis: hypothesis.words,
      names: [asF ? 'Wald F' : 'Wald'],
      compute(sample, out) {
        out[0] = waldStatistic(fit, hypothesis).on(sample, new Float64Array(r), fit.value) / (asF ? r : 1);
      },
      undefinedWhen: [
        'one restriction follows from the others, or the fit gives them no variance',
        'Leave out any that is redundant, and any parameter that has no standard error.',
      ],
      table: (value) => (asF ? fLaw(value, degrees) : chiSquareLaw(value, r)),
      details: () => ({ degreesOfFreedom: asF ? degrees : r }),
      simulation: recentred(context, fit, hypothesis, asF ? r : 1),
    });
  },
});
