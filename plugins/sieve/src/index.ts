import { definePlugin, type MethodSpec, type Recipe, type Series } from '@lagkit/core';
import { arSieveFit } from './fit/ar-sieve-fit.js';
import { SieveFitter, YULE_WALKER } from './fit/fit-sieve.js';
import { sieveBootstrapT, sieveHybrid } from './prediction/bootstrap.js';
import { boxJenkins } from './prediction/box-jenkins.js';
import { boxJenkinsKnownModel } from './prediction/known-model.js';
import { forecastSimulated } from './prediction/simulated.js';
import { fitBehind, sieve } from './resampler/sieve.js';

export {
  arSieveFit,
  boxJenkins,
  boxJenkinsKnownModel,
  forecastSimulated,
  sieve,
  sieveBootstrapT,
  SieveFitter,
  sieveHybrid,
};

const isSingle = ({ columns }: Series): boolean => columns.length === 1;
const isShort = ({ length, columns }: Series): boolean => length * columns.length <= 2000;

/** A model to forecast from when the request names no method. One that is named gets the fit it was published with. */
const unlessNamed = (
  priority: number,
  estimator: MethodSpec,
  suits: (series: Series) => boolean,
): Recipe => ({
  verb: 'forecast',
  priority,
  when: ({ series }) => suits(series),
  methods: ({ interval, resampler }) => (interval || resampler ? {} : { estimator }),
});

export default definePlugin({
  name: '@lagkit/sieve',
  url: import.meta.url,
  methods: [
    arSieveFit,
    boxJenkinsKnownModel,
    sieve,
    boxJenkins,
    sieveHybrid,
    sieveBootstrapT,
    forecastSimulated,
  ],
  defaults: [
    {
      verb: 'forecast',
      priority: 20,
      when: ({ estimator }) => estimator?.id === boxJenkinsKnownModel.definition.id,
      methods: { interval: boxJenkins },
    },
    // Burg's fit gives shorter intervals on cycles and persistent series. Choosing the order is a source of error too,
    // which matters in short series.
    unlessNamed(
      18,
      arSieveFit({ estimator: 'subset-burg', reselectOrder: true }),
      (s) => isSingle(s) && isShort(s),
    ),
    unlessNamed(16, arSieveFit({ estimator: 'subset-burg' }), isSingle),
    unlessNamed(14, arSieveFit({ reselectOrder: true }), isShort),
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
