import { casesOf, Resampler } from '@lagkit/core';
import { blockResampler, FixedBlocks, refusesTimed } from './blocks.js';
import { disjointBlockError } from './standard-errors.js';

export const iid = Resampler.define({
  id: 'iid',
  summary: 'Draws whole rows with replacement: right only for independent observations.',
  source: 'Efron (1979)',
  accepts: { irregular: true },
  assumes: ['independence'],
  traits: ['single-rows'],
  offers: ['blockLength', 'drawBlocks', 'standardError'],
  refuses: refusesTimed,
  prepare(input) {
    const n = casesOf(input.series, input.fit).length;
    return {
      ...blockResampler(input, new FixedBlocks(n, 1, n).draw, 1),
      standardError: (influence) => disjointBlockError(influence, 1),
    };
  },
});
