import { capability, Resampler } from '@lagkit/core';
import { mean, variance } from '@lagkit/numerics';
import { drawGamma } from '@lagkit/numerics/shock-laws';
import { MULTIPLIERS } from '../multipliers.js';
import { GROUPED, multipliersOption } from './estimators.js';
import { WildReadings } from './exceedances.js';

export const randomEffectsWild = Resampler.define({
  id: 'random-effects-wild',
  summary: "Multiplies each group's effect and each reading's error by independent multipliers.",
  source: 'Thach (1998)',
  options: { multipliers: multipliersOption },
  accepts: GROUPED,
  traits: ['grouped'],
  needs: { estimator: ['oneWay'], replicates: 1000 },
  offers: ['evaluate'],
  refuses: ({ estimator }, { multipliers }) =>
    (estimator?.options.multipliers ?? multipliers) === multipliers
      ? undefined
      : 'the estimate averages replicates with other multipliers',
  warns: () => ({
    code: 'UNDERCOVERS',
    message:
      'With random-effects-wild, a 95% interval for the expected count covered about 92% on normal readings, and 48% on exponential ones.',
  }),
  prepare({ series, fit, options }) {
    const model = capability(fit, 'oneWay')();
    const { draw } = new WildReadings(model.layout, MULTIPLIERS[options.multipliers]).around(series, model);
    // The multipliers keep the size of each effect, so the replicates say little of the error in a variance.
    return { draw, evaluate: fit.ofReplicate ?? fit.estimate, blindTo: [1, 2] };
  },
});

/**
 * A replicate is the model that would have given the data's summaries, had their pivots taken freshly drawn values.
 * With a groups, N readings, and tau = sv + mean(1 / n) se for the variance of a group's mean:
 *
 *   se = within / chi2(N - a),   tau = (sum of squares of the means) / chi2(a - 1),   mu = mean of means + Z sqrt(tau / a)
 *
 * For equal groups the percentile intervals of mu and se are the exact t and chi-square ones.
 */
export const oneWayPivotal = Resampler.define({
  id: 'one-way-pivotal',
  summary:
    'Draws the parameters of a normal one-way model from its pivots, for a generalised confidence interval.',
  source: 'Weerahandi (1993); Krishnamoorthy and Mathew (2004)',
  accepts: GROUPED,
  traits: ['grouped'],
  needs: { estimator: ['oneWay', 'ofComponents'] },
  offers: ['evaluate'],
  prepare({ fit }) {
    const { layout, means, within } = capability(fit, 'oneWay')();
    const ofComponents = capability(fit, 'ofComponents');
    const [a, N] = [means.length, layout.rows.length];
    const [centre, between] = [mean(means), (a - 1) * variance(means)];
    const share = mean(layout.sizes.map((size) => 1 / size));
    const components = { mu: NaN, sv: NaN, se: NaN };
    return {
      createSample: () => ({ columns: [new Float64Array(3)] }),
      draw(random, { columns }) {
        const pivots = columns[0];
        pivots[0] = random.normal();
        pivots[1] = 2 * drawGamma(random, (a - 1) / 2);
        pivots[2] = 2 * drawGamma(random, (N - a) / 2);
      },
      evaluate({ columns }, out) {
        const pivots = columns[0];
        const tau = between / pivots[1];
        components.mu = centre + pivots[0] * Math.sqrt(tau / a);
        components.se = within / pivots[2];
        components.sv = Math.max(0, tau - share * components.se);
        ofComponents(components, out);
      },
    };
  },
});
