import { option, Resampler } from '@lagkit/core';

/** Each block is copied from a random place a whole number of periods away, so it keeps its season. */
export const myMethod = Resampler.define({
  id: 'my-method',
  summary: 'Copies blocks of rows from the same season of other cycles.',
  source: 'Dudek, Leskow, Paparoditis and Politis (2014)',
  options: {
    period: option.integer('The rows in a seasonal cycle.', { min: 1, max: 1e6 }).default(1),
    blockLength: option.integer('The rows in a block; by default 2 n^(1/3).', { min: 1, max: 1e6 }),
  },
  accepts: { minLength: 8 },
  // Runs once for a series. What is settled shows in the result, and workers start from it.
  prepare({ series: { columns, length: n }, options: { period, blockLength: given }, settle, warn }) {
    const blockLength = given ?? Math.round(2 * Math.cbrt(n));
    settle({ blockLength });
    if (blockLength + period > n / 2)
      warn('FEW_BLOCKS', 'The series holds few blocks, so the interval is too narrow.');
    return {
      // Writes one replicate, which must depend on `random` alone.
      draw(random, into) {
        for (let start = 0; start < n; start += blockLength) {
          const length = Math.min(blockLength, n - start);
          const season = start % period;
          const from = season + period * random.index(Math.floor((n - length - season) / period) + 1);
          for (let j = 0; j < columns.length; j++)
            for (let t = 0; t < length; t++) into.columns[j][start + t] = columns[j][from + t];
        }
      },
    };
  },
});
