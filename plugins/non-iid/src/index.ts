import { definePlugin, type MethodInput, type MethodSpec, type Recipe } from '@lagkit/core';
import { deming } from './deming/deming.js';
import { demingLinearised, demingResidual, demingWild } from './deming/resamplers.js';
import { exceedanceBootstrap, exceedanceNormal, oneWayComponents } from './random-effects/estimators.js';
import { oneWayPivotal, randomEffectsWild } from './random-effects/resamplers.js';
import { studentInterval } from './student-interval.js';
import { twoPhaseRatio, twoPhaseRegression } from './two-phase/means.js';
import { twoPhaseRows } from './two-phase/phases.js';
import { hasVariance, surrogateLogistic } from './two-phase/surrogate-logistic.js';

export {
  deming,
  demingLinearised,
  demingResidual,
  demingWild,
  exceedanceBootstrap,
  exceedanceNormal,
  oneWayComponents,
  oneWayPivotal,
  randomEffectsWild,
  studentInterval,
  surrogateLogistic,
  twoPhaseRatio,
  twoPhaseRegression,
  twoPhaseRows,
};

/** The methods for some estimators, which may depend on their options. The studies named non-iid-* support each. */
const recipe = (
  priority: number,
  estimators: readonly { readonly definition: { readonly id: string } }[],
  methods: (options: MethodSpec['options']) => Record<string, MethodInput>,
): Recipe => ({
  verb: 'infer',
  priority,
  methods: ({ estimator }) =>
    estimator && estimators.some(({ definition }) => definition.id === estimator.id)
      ? methods(estimator.options)
      : {},
});

export default definePlugin({
  name: '@lagkit/non-iid',
  url: import.meta.url,
  methods: [
    surrogateLogistic,
    twoPhaseRatio,
    twoPhaseRegression,
    twoPhaseRows,
    deming,
    demingResidual,
    demingLinearised,
    demingWild,
    oneWayComponents,
    exceedanceNormal,
    exceedanceBootstrap,
    oneWayPivotal,
    randomEffectsWild,
    studentInterval,
  ],
  defaults: [
    recipe(62, [surrogateLogistic], ({ method }) => ({
      resampler: twoPhaseRows,
      interval: hasVariance(method) ? 'studentized' : 'percentile',
    })),
    recipe(62, [twoPhaseRatio, twoPhaseRegression], () => ({
      resampler: twoPhaseRows,
      interval: 'symmetric-studentized',
    })),
    recipe(62, [deming], () => ({ resampler: demingResidual, interval: 'studentized' })),
    recipe(62, [oneWayComponents, exceedanceNormal], () => ({
      resampler: oneWayPivotal,
      interval: 'percentile',
    })),
    recipe(62, [exceedanceBootstrap], ({ multipliers }) => ({
      resampler: { id: randomEffectsWild.definition.id, options: { multipliers } },
      interval: 'percentile',
    })),
    recipe(61, [surrogateLogistic, twoPhaseRatio, twoPhaseRegression, deming], () => ({
      interval: studentInterval,
    })),
  ],
});
