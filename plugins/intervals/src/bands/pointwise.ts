import { capability, IntervalMethod, option, type IntervalInput, type Limits } from '@lagkit/core';
import { normalQuantile } from '@lagkit/numerics/normal';
import { drawForBand, reflect } from './band.js';
import { centralRange } from './envelope.js';

/** With Gaussian multipliers a linear estimator's replicates are exactly normal, so nothing need be drawn. */
function exactLimits({ series, fit, resampler }: IntervalInput, level: number): Limits[] {
  const { column, rows, fitted, truth = fit.value } = capability(fit, 'regression')();
  const columns = series.columns.map((values) => values.slice());
  rows.forEach((row, i) => (columns[column][row] = fitted[i]));
  const noiseless = new Float64Array(fit.value.length);
  fit.estimate({ columns }, noiseless);

  const z = normalQuantile((1 + level) / 2);
  const weights = new Float64Array(rows.length);
  return fit.outputs.map((_, g) => {
    capability(fit, 'linearWeights')(g, weights);
    const se = Math.sqrt(capability(resampler, 'gaussianVariance')(weights));
    const centre = fit.value[g] - (noiseless[g] - truth[g]);
    return { se, lower: centre - z * se, upper: centre + z * se };
  });
}

export const bandPointwise = IntervalMethod.define({
  id: 'band-pointwise',
  summary:
    'An interval at each point of a curve, shifted by the estimated bias. It does not hold the whole curve.',
  source: 'Friedrich, Smeekes and Urbain (2020)',
  options: {
    exact: option.boolean('Gives the limit of infinitely many replicates, in closed form.').default(false),
  },
  needs: ({ exact }) =>
    exact
      ? { estimator: ['regression', 'linearWeights'], resampler: ['gaussianVariance'], replicates: false }
      : { replicates: 999 },
  prepare: (context) => ({
    async infer(run) {
      if (context.options.exact) return { limits: exactLimits(context, run.level) };
      const { columns } = await drawForBand(run);
      return {
        limits: columns.map((column, g) => reflect(context.fit.value[g], centralRange(column, run.level))),
        distributions: columns,
      };
    },
  }),
});
