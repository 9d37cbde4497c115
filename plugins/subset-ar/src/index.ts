import { definePlugin } from '@lagkit/core';
import {
  subsetBurg,
  subsetLeastSquares,
  subsetMle,
  subsetNuttallStrand,
  subsetVieiraMorf,
  subsetYuleWalker,
} from './estimators/subset.js';
import { subsetSearch } from './search/subset-search.js';

export {
  subsetBurg,
  subsetLeastSquares,
  subsetMle,
  subsetNuttallStrand,
  subsetSearch,
  subsetVieiraMorf,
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
  ],
  defaults: [{ verb: 'fit', priority: 20, methods: { estimator: subsetSearch } }],
});
