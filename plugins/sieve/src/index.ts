import { definePlugin } from '@lagkit/core';
import { arSieveFit } from './fit/ar-sieve-fit.js';
import { sieveBootstrapT, sieveHybrid } from './prediction/bootstrap.js';
import { boxJenkins } from './prediction/box-jenkins.js';
import { boxJenkinsKnownModel } from './prediction/known-model.js';
import { fitBehind, sieve, SieveFitter } from './resampler/sieve.js';

export { arSieveFit, boxJenkins, boxJenkinsKnownModel, sieve, sieveBootstrapT, SieveFitter, sieveHybrid };

export default definePlugin({
  name: '@lagkit/sieve',
  url: import.meta.url,
  methods: [arSieveFit, boxJenkinsKnownModel, sieve, boxJenkins, sieveHybrid, sieveBootstrapT],
  defaults: [
    {
      verb: 'forecast',
      priority: 20,
      when: ({ estimator }) => estimator?.id === boxJenkinsKnownModel.definition.id,
      methods: { interval: boxJenkins },
    },
    {
      verb: 'forecast',
      priority: 10,
      methods: ({ resampler }) => ({
        estimator: arSieveFit(resampler && fitBehind(resampler)),
        resampler: sieve,
        interval: sieveBootstrapT({ future: 'fitted' }),
      }),
    },
    { verb: 'calibrate', priority: 20, methods: { resampler: sieve } },
  ],
  bindings: ({ bind }) => bind(SieveFitter).toConstantValue(arSieveFit()),
});
