import { definePlugin } from '@lagkit/core';
import { DEFAULTS } from './defaults.js';
import {
  subsetBurg,
  subsetLeastSquares,
  subsetMle,
  subsetNuttallStrand,
  subsetVieiraMorf,
  subsetYuleWalker,
} from './estimators/subset.js';
import { oneLagSaddlepoint, oneLagSaddlepointInterval } from './one-lag/inference.js';
import { oneLag } from './one-lag/one-lag.js';
import { subsetSearch } from './search/subset-search.js';
import { subsetWald, subsetWaldTest } from './wald.js';

export type { ModelSpec as AutoregressionParameters } from './model/read-model.js';
export { varModel, type KnownAutoregression } from './model/var-model.js';
export { oneLagDistribution, type OneLagDistribution } from './one-lag/distribution.js';
export {
  oneLag,
  oneLagSaddlepoint,
  oneLagSaddlepointInterval,
  subsetBurg,
  subsetLeastSquares,
  subsetMle,
  subsetNuttallStrand,
  subsetSearch,
  subsetVieiraMorf,
  subsetWald,
  subsetWaldTest,
  subsetYuleWalker,
};

export default definePlugin({
  name: '@lagkit/subset-ar',
  url: import.meta.url,
  methods: [
    subsetSearch,
    subsetBurg,
    subsetVieiraMorf,
    subsetNuttallStrand,
    subsetYuleWalker,
    subsetLeastSquares,
    subsetMle,
    oneLag,
    subsetWald,
    oneLagSaddlepointInterval,
    subsetWaldTest,
    oneLagSaddlepoint,
  ],
  defaults: DEFAULTS,
});
