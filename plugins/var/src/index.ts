import { definePlugin } from '@lagkit/core';
import { dols, fmols } from './cointegration/regressions.js';
import { vecm } from './cointegration/vecm.js';
import { DEFAULTS } from './defaults.js';
import { grangerCausality } from './var/causality.js';
import { bootstrapAfterBootstrap } from './responses/after-bootstrap.js';
import { impulseResponse, varianceDecomposition } from './responses/responses.js';
import { vectorAutoregression } from './var/var.js';

export {
  bootstrapAfterBootstrap,
  dols,
  fmols,
  grangerCausality,
  impulseResponse,
  varianceDecomposition,
  vecm,
  vectorAutoregression,
};

export default definePlugin({
  name: '@lagkit/var',
  url: import.meta.url,
  methods: [
    vectorAutoregression,
    impulseResponse,
    varianceDecomposition,
    vecm,
    fmols,
    dols,
    grangerCausality,
    bootstrapAfterBootstrap,
  ],
  defaults: DEFAULTS,
});
