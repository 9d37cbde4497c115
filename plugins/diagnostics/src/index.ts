import { definePlugin, type Recipe } from '@lagkit/core';
import { breuschGodfrey, reset } from './residuals/added-variables.js';
import { durbinWatson } from './residuals/durbin-watson.js';
import { jarqueBera } from './residuals/normality.js';
import { portmanteau } from './residuals/portmanteau.js';
import { archLm, breuschPagan, white } from './residuals/variance.js';
import { cusumSquares, olsCusum } from './stability/cusum.js';
import { chow, supF } from './stability/f-tests.js';
import { nyblomHansen, supLm } from './stability/score-tests.js';
import { wald } from './wald.js';

export type { RestrictionFunction } from './hypothesis.js';
export { archLm, breuschGodfrey, breuschPagan, durbinWatson, jarqueBera, portmanteau, reset, wald, white };
export { chow, cusumSquares, nyblomHansen, olsCusum, supF, supLm };

const ofResiduals = [
  portmanteau,
  jarqueBera,
  durbinWatson,
  breuschGodfrey,
  archLm,
  breuschPagan,
  white,
  reset,
];
const ofStability = [chow, supF, supLm, nyblomHansen, olsCusum, cusumSquares];
const methods = [wald, ...ofResiduals, ...ofStability];

const forTests = (
  tests: readonly Pick<(typeof methods)[number], 'definition'>[],
  priority: number,
  defaults: Readonly<Record<string, string>>,
): Recipe => ({
  verb: 'test',
  priority,
  methods: ({ test }) => (tests.some(({ definition }) => definition.id === test?.id) ? defaults : {}),
});

export default definePlugin({
  name: '@lagkit/diagnostics',
  url: import.meta.url,
  methods,
  defaults: [
    // On one column, the residuals of least squares are the series less its mean.
    forTests(methods, 20, { estimator: 'ols' }),
    // Where wild would not impose the null, it is refused and the next is taken. wald takes an interval's resampler.
    forTests([...ofResiduals, ...ofStability], 20, { resampler: 'wild' }),
    forTests([...ofResiduals, ...ofStability], 19, { resampler: 'iid-residual' }),
  ],
});
