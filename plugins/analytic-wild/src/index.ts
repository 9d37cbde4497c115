import { definePlugin } from '@lagkit/core';
import { afdb, anwb, anwbMoments } from './methods/anwb.js';
import { doubleWild, fastDoubleWild } from './methods/double-wild.js';
import { glmResidual, wildScores, wildScoresRegion } from './methods/one-step.js';
import { fRegion, waldRegion } from './methods/parametric.js';
import { profileLr } from './methods/profile-lr.js';
import { anwbMomentsTest, anwbTest } from './methods/tests.js';

export { ellipsoidContains, type Ellipsoid } from './geometry/ellipsoid.js';
export {
  afdb,
  anwb,
  anwbMoments,
  anwbMomentsTest,
  anwbTest,
  doubleWild,
  fastDoubleWild,
  fRegion,
  glmResidual,
  profileLr,
  waldRegion,
  wildScores,
  wildScoresRegion,
};

const TESTS = [anwbMomentsTest, anwbTest];

export default definePlugin({
  name: '@lagkit/analytic-wild',
  url: import.meta.url,
  methods: [
    anwbMoments,
    anwb,
    afdb,
    wildScoresRegion,
    fastDoubleWild,
    doubleWild,
    fRegion,
    waldRegion,
    profileLr,
    wildScores,
    glmResidual,
    ...TESTS,
  ],
  defaults: [
    {
      verb: 'test',
      priority: 30,
      methods: ({ test }) =>
        TESTS.some(({ definition }) => definition.id === test?.id) ? { estimator: 'ols' } : {},
    },
    // For a kit without linearised, which is the default of these estimators.
    {
      verb: 'infer',
      priority: 15,
      when: ({ estimator }) => estimator?.offers.includes('workingModel') ?? false,
      methods: { interval: anwbMoments({ leverage: 'hc3' }) },
    },
  ],
});
