import { definePlugin } from '@lagkit/core';
import { arSieveFit } from './fit/ar-sieve-fit.js';
import { SieveFitter, YULE_WALKER } from './fit/fit-sieve.js';
import { sieveBootstrapT, sieveHybrid } from './prediction/bootstrap.js';
import { boxJenkins } from './prediction/box-jenkins.js';
import { boxJenkinsKnownModel } from './prediction/known-model.js';
import { fitBehind, sieve } from './resampler/sieve.js';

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
      // Choosing the order is a source of error too, which matters in short series. A request that names a method
      // gets that method as published, with the order held fixed.
      verb: 'forecast',
      priority: 15,
      when: ({ series }) => series.length * series.columns.length <= 2000,
      methods: ({ interval, resampler }) =>
        interval || resampler ? {} : { estimator: arSieveFit({ reselectOrder: true }) },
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
  bindings: ({ bind }) => bind(SieveFitter).toConstantValue(YULE_WALKER),
});
