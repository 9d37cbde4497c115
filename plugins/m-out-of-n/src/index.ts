import { definePlugin } from '@lagkit/core';
import { DEFAULTS } from './defaults.js';
import { chernoffMode } from './estimators/chernoff-mode.js';
import { l1Regression } from './estimators/l1-regression.js';
import { lqsRegression } from './estimators/lqs-regression.js';
import { maxScore } from './estimators/max-score.js';
import { orderedBinomial } from './estimators/ordered-binomial.js';
import { mOutOfNBasic } from './intervals/basic.js';
import { criterionRegion, criterionRegionTest } from './intervals/criterion-region.js';
import { mOutOfN, perturbation } from './resamplers/m-out-of-n.js';
import { windowSubsampling } from './resamplers/windows.js';
import { selectMBickelSakov, selectMVolatility } from './sizes/by-stability.js';
import { selectMSubsampling } from './sizes/by-subsampling.js';

export { SizeRule } from './sizes/size-rule.js';
export { chernoffMode, l1Regression, lqsRegression, maxScore, orderedBinomial };
export { mOutOfN, perturbation, windowSubsampling };
export { criterionRegion, criterionRegionTest, mOutOfNBasic };
export { selectMBickelSakov, selectMSubsampling, selectMVolatility };

export default definePlugin({
  name: '@lagkit/m-out-of-n',
  url: import.meta.url,
  methods: [
    l1Regression,
    lqsRegression,
    maxScore,
    chernoffMode,
    orderedBinomial,
    mOutOfN,
    perturbation,
    windowSubsampling,
    criterionRegion,
    mOutOfNBasic,
    criterionRegionTest,
    selectMVolatility,
    selectMBickelSakov,
    selectMSubsampling,
  ],
  defaults: DEFAULTS,
});
