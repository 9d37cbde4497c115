import { definePlugin } from '@lagkit/core';
import { fourierOls } from './regression/fourier-ols.js';
import { afb, fwb, hidalgoResidual, tftWild } from './resamplers.js';
import { afbMeanTest } from './hypotheses/mean-test.js';
import { fourierRegressionTest } from './hypotheses/regression-test.js';
import { afbUnitRoot } from './hypotheses/unit-root.js';

export { afb, afbMeanTest, afbUnitRoot, fourierOls, fourierRegressionTest, fwb, hidalgoResidual, tftWild };

export default definePlugin({
  name: '@lagkit/fourier-bootstrap',
  url: import.meta.url,
  methods: [afb, fwb, tftWild, hidalgoResidual, fourierOls, fourierRegressionTest, afbMeanTest, afbUnitRoot],
  defaults: [{ resampler: afb, interval: 'studentized' }, { interval: 'studentized' }].map((methods) => ({
    verb: 'infer',
    priority: 90,
    when: ({ estimator }) => estimator?.id === 'fourier-ols',
    methods,
  })),
});
