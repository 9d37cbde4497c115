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

/**
 * The methods for some estimators, which may depend on their options. Each role has a recipe of its own, so that it
 * still holds when a request names the other. The studies named non-iid-* support the choices.
 */
const recipes = (
  priority: number,
  estimators: readonly { readonly definition: { readonly id: string } }[],
  methods: (options: MethodSpec['options']) => Partial<Record<string, MethodInput>>,
): Recipe[] =>
  ['resampler', 'interval'].map((role) => ({
    verb: 'infer',
    priority,
    methods({ estimator }) {
      const applies = estimator && estimators.some(({ definition }) => definition.id === estimator.id);
      const method = applies && methods(estimator.options)[role];
      return method ? { [role]: method } : {};
    },
  }));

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
    ...recipes(62, [surrogateLogistic], ({ method }) => ({
      resampler: twoPhaseRows,
      interval: hasVariance(method) ? 'studentized' : 'percentile',
    })),
    ...recipes(62, [twoPhaseRatio, twoPhaseRegression], () => ({
      resampler: twoPhaseRows,
      interval: 'symmetric-studentized',
    })),
    ...recipes(62, [deming], () => ({ resampler: demingResidual, interval: 'studentized' })),
    ...recipes(62, [oneWayComponents, exceedanceNormal], () => ({
      resampler: oneWayPivotal,
      interval: 'percentile',
    })),
    ...recipes(62, [exceedanceBootstrap], ({ multipliers }) => ({
      resampler: { id: randomEffectsWild.definition.id, options: { multipliers } },
      interval: 'percentile',
    })),
    ...recipes(61, [surrogateLogistic, twoPhaseRatio, twoPhaseRegression, deming], () => ({
      interval: studentInterval,
    })),
  ],
});
