import { capability, independenceOverride, InputError, IntervalMethod } from '@lagkit/core';
import { bracketRoot, findRoot } from '@lagkit/numerics/optimize';
import { chiSquareQuantile } from '@lagkit/numerics/special';
import { checkDynamics, forIndependentErrors } from '../dependence.js';
import { modelFrame } from '../geometry/frame.js';

export const profileLr = IntervalMethod.define({
  ...forIndependentErrors,
  id: 'profile-lr',
  summary:
    'The values of each coefficient that the likelihood ratio test does not reject, with the others fitted again.',
  source: 'Wilks (1938); Venzon and Moolgavkar (1988)',
  options: independenceOverride,
  needs: { estimator: ['likelihoodRatio', 'standardErrors'], resampler: false, replicates: false },
  prepare(setting) {
    const { series, fit } = setting;
    const frame = modelFrame(setting);
    if (frame) checkDynamics('profile-lr', frame, setting);
    const ratio = capability(fit, 'likelihoodRatio');
    const errors = new Float64Array(fit.value.length);
    capability(fit, 'standardErrors')(series, errors);

    /** The root of the ratio is close to a straight line in the distance, here in standard errors. */
    function limit(j: number, side: number, critical: number): number {
      const valueAt = (distance: number): number => fit.value[j] + side * distance * errors[j];
      const excess = (distance: number): number =>
        (distance && Math.sqrt(Math.max(0, ratio(j, valueAt(distance))))) - critical;
      const bracket = bracketRoot(excess, 0, { step: 0.6 * critical, growth: 1.2, maxSteps: 40 });
      const distance = bracket && findRoot(excess, bracket, 1e-10);
      if (distance !== undefined) return valueAt(distance);
      throw new InputError({
        code: 'NO_CONVERGENCE',
        message: `The likelihood of "${fit.outputs[j].name}" could not be followed as far as its ${side < 0 ? 'lower' : 'upper'} limit: the data are close to separation.`,
        hint: 'Lower the level, fit fewer terms, or use wald as a rough guide.',
      });
    }
    return {
      infer({ level }) {
        const critical = Math.sqrt(chiSquareQuantile(level, 1));
        return {
          limits: Array.from(errors, (se, j) => ({
            se,
            lower: limit(j, -1, critical),
            upper: limit(j, 1, critical),
          })),
        };
      },
    };
  },
});
