import { definePlugin } from '@lagkit/core';
import { gel, mEstimator } from './estimation/estimators.js';
import { gelLr, gelScore, gelWald } from './inference/intervals.js';
import { gelLrTest, gelOveridentification, gelScoreTest, gelWaldTest } from './inference/tests.js';
import { acd } from './models/acd.js';
import { linearIv, linearRegression } from './models/linear.js';
import { meanModel } from './models/mean.js';
import { functionModel } from './models/model.js';

export { MomentModel, type MomentFunction } from './models/model.js';
export { gel, mEstimator, acd, linearIv, linearRegression, meanModel };
export { gelLr, gelScore, gelWald, gelLrTest, gelOveridentification, gelScoreTest, gelWaldTest };

export default definePlugin({
  name: '@lagkit/gel',
  url: import.meta.url,
  methods: [
    ...[gel, mEstimator],
    ...[meanModel, linearRegression, linearIv, acd, functionModel],
    ...[gelLr, gelScore, gelWald],
    ...[gelOveridentification, gelLrTest, gelScoreTest, gelWaldTest],
  ],
  defaults: [
    {
      verb: 'infer',
      priority: 60,
      when: ({ estimator }) => estimator?.traits.includes('gel') ?? false,
      methods: { interval: gelLr },
    },
    {
      verb: 'test',
      priority: 0,
      methods: ({ test }) => (test?.id.startsWith('gel-') ? { estimator: gel } : {}),
    },
  ],
});
