import { casesOf, once, Resampler } from '@lagkit/core';
import { blockResampler, FixedBlocks, refusesTimed, valueUnderWeights } from './blocks.js';
import { chooseLength, fixedLengthOptions } from './choose-length.js';
import { circularBlockError, disjointBlockError } from './standard-errors.js';

interface Scheme {
  readonly id: string;
  readonly summary: string;
  readonly source: string;
  blocks(n: number, l: number): FixedBlocks;
  /** Whether every case is drawn equally often. If not, the true value of the replicates is not the estimate. */
  readonly even: boolean;
}

const fixedBlockScheme = ({ blocks: blocksOf, even, ...names }: Scheme) =>
  Resampler.define({
    ...names,
    example: `${names.id}(blockLength=8)`,
    options: fixedLengthOptions,
    assumes: ['stationarity'],
    offers: ['blockLength', 'drawBlocks', 'standardError'],
    refuses: refusesTimed,
    prepare(setting) {
      const n = casesOf(setting.series, setting.fit).length;
      const l = chooseLength(setting, 'circular', n);
      const blocks = blocksOf(n, l);
      return {
        ...blockResampler(setting, blocks.draw, l),
        expectedCounts: even ? undefined : () => blocks.expectedCounts(),
        truth: even ? undefined : once(() => valueUnderWeights(setting, blocks.expectedCounts())),
        standardError: (influence, of) =>
          (of === 'data' ? circularBlockError : disjointBlockError)(influence, l),
      };
    },
  });

export const movingBlock = fixedBlockScheme({
  id: 'moving-block',
  summary: 'Joins blocks of consecutive rows that start anywhere they fit.',
  source: 'Künsch (1989)',
  blocks: (n, l) => new FixedBlocks(n, l, n - l + 1),
  even: false,
});

export const circularBlock = fixedBlockScheme({
  id: 'circular-block',
  summary: 'Joins blocks of consecutive rows from the series wrapped into a circle.',
  source: 'Politis and Romano (1992)',
  blocks: (n, l) => new FixedBlocks(n, l, n),
  even: true,
});

export const nonOverlappingBlock = fixedBlockScheme({
  id: 'non-overlapping-block',
  summary: 'Cuts the series into blocks once, and draws those with replacement.',
  source: 'Carlstein (1986)',
  blocks: (n, l) => new FixedBlocks(n, l, Math.floor(n / l), l),
  even: false,
});
