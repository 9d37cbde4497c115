import { definePlugin } from '@lagkit/core';
import { mcv } from './bandwidth/mcv.js';
import { DefaultBandwidthRule } from './bandwidth/rule.js';
import { undersmoothedMcv } from './bandwidth/undersmoothed.js';
import { gapChain, observedShare, residualSd } from './diagnostics.js';
import { kernelTrend } from './kernel-trend.js';
import { lombScargle } from './seasonal/lomb-scargle.js';
import { seasonalFourier } from './seasonal/seasonal-fourier.js';

export {
  BandwidthRule,
  DefaultBandwidthRule,
  type Bandwidth,
  type BandwidthInput,
} from './bandwidth/rule.js';
export {
  gapChain,
  kernelTrend,
  lombScargle,
  mcv,
  observedShare,
  residualSd,
  seasonalFourier,
  undersmoothedMcv,
};

export default definePlugin({
  name: '@lagkit/trend',
  url: import.meta.url,
  methods: [
    kernelTrend,
    seasonalFourier,
    lombScargle,
    observedShare,
    residualSd,
    gapChain,
    mcv,
    undersmoothedMcv,
  ],
  bindings: ({ bind }) => bind(DefaultBandwidthRule).toConstantValue(undersmoothedMcv()),
});
