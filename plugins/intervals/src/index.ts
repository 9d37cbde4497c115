import { definePlugin } from '@lagkit/core';
import { bandPointwise } from './bands/pointwise.js';
import { bandSimultaneous, bandStudentized, bandSup } from './bands/simultaneous.js';
import { bc, bca } from './methods/bca.js';
import { normal } from './methods/normal.js';
import { bootstrapPValue } from './methods/p-value.js';
import { basic, percentile } from './methods/percentile.js';
import { studentized, symmetricStudentized } from './methods/studentized.js';
import { blockJackknife, hacWald, jackknife } from './methods/wald.js';

export { bandPointwise, bandSimultaneous, bandStudentized, bandSup };
export {
  basic,
  bc,
  bca,
  blockJackknife,
  bootstrapPValue,
  hacWald,
  jackknife,
  normal,
  percentile,
  studentized,
  symmetricStudentized,
};

export default definePlugin({
  name: '@lagkit/intervals',
  url: import.meta.url,
  methods: [
    percentile,
    basic,
    normal,
    studentized,
    symmetricStudentized,
    bc,
    bca,
    hacWald,
    blockJackknife,
    jackknife,
    bandPointwise,
    bandSimultaneous,
    bandSup,
    bandStudentized,
    bootstrapPValue,
  ],
  defaults: [
    {
      verb: 'infer',
      priority: 50,
      when: ({ estimator }) => estimator?.traits.includes('curve') ?? false,
      methods: { interval: bandStudentized },
    },
    { verb: 'infer', priority: 0, methods: { interval: percentile } },
  ],
});
