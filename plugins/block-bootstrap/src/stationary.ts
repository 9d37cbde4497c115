import { casesOf, Resampler, type Blocks } from '@lagkit/core';
import type { Random } from '@lagkit/numerics';
import { blockResampler, refusesTimed } from './blocks.js';
import { chooseLength, meanLengthOptions } from './choose-length.js';
import { circularBlockError } from './standard-errors.js';

/** A length is the geometric quantile of a uniform draw of this many bits. */
const BITS = 30;

/** Blocks that start anywhere on the circle, with geometric lengths of mean l, cut to n cases in all. */
class GeometricBlocks implements Blocks {
  count = 0;
  readonly starts: Int32Array;
  readonly lengths: Int32Array;
  /** The length that a draw's leading bits decide, or 0 where they leave it open. It spares most logarithms. */
  private readonly decided: Int32Array;
  private readonly shift: number;
  private readonly perLog: number;
  /** Draws are made in batches, one of which is usually enough. */
  private readonly batch: { readonly starts: Int32Array; readonly draws: Int32Array };

  constructor(
    private readonly n: number,
    l: number,
  ) {
    const size = Math.min(n, 4096, Math.ceil(n / l + 1.5 * Math.sqrt(n / l)));
    this.batch = { starts: new Int32Array(size), draws: new Int32Array(size) };
    this.starts = new Int32Array(n);
    this.lengths = new Int32Array(n);
    this.perLog = 1 / Math.log1p(-1 / l);
    const leading = Math.min(12, 35 - Math.clz32(size));
    const shift = (this.shift = BITS - leading);
    this.decided = new Int32Array(1 << leading).map((_, cell) => {
      const length = this.lengthOf(cell << shift);
      return length === this.lengthOf(((cell + 1) << shift) - 1) ? length : 0;
    });
  }

  readonly draw = (random: Random): Blocks => {
    const { n, starts, lengths, decided, shift } = this;
    const { starts: places, draws } = this.batch;
    let count = 0;
    let left = n;
    while (left > 0) {
      random.fillIndex(places, n);
      random.fillIndex(draws, 1 << BITS);
      for (let i = 0; i < draws.length && left > 0; i++, count++) {
        const length = decided[draws[i] >> shift] || this.lengthOf(draws[i]);
        starts[count] = places[i];
        lengths[count] = length;
        left -= length;
      }
    }
    lengths[count - 1] += left;
    this.count = count;
    return this;
  };

  private lengthOf(draw: number): number {
    return Math.min(this.n, 1 + Math.floor(Math.log((draw + 0.5) / (1 << BITS)) * this.perLog)) | 0;
  }
}

export const stationary = Resampler.define({
  id: 'stationary',
  summary:
    'Joins blocks of random length from the series wrapped into a circle, so that replicates are stationary.',
  source: 'Politis and Romano (1994)',
  example: 'stationary(blockLength=8)',
  options: meanLengthOptions,
  assumes: ['stationarity'],
  offers: ['blockLength', 'drawBlocks', 'standardError'],
  refuses: refusesTimed,
  prepare(setting) {
    const n = casesOf(setting.series, setting.fit).length;
    const l = chooseLength(setting, 'stationary', n);
    // The blocks are random, so data and replicates get the same HAC estimate.
    const bandwidth = Math.min(n - 1, Math.round(l));
    return {
      ...blockResampler(setting, new GeometricBlocks(n, l).draw, l),
      standardError: (influence) => circularBlockError(influence, bandwidth),
    };
  },
});
