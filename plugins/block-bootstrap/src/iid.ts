import { Resampler } from '@lagkit/core';
import { gather } from '@lagkit/numerics';

export const iid = Resampler.define({
  id: 'iid',
  summary: 'Draws whole rows with replacement: right only for independent observations.',
  source: 'Efron (1979)',
  accepts: { irregular: true },
  assumes: ['independence'],
  refuses: ({ estimator }) =>
    estimator?.traits.includes('timed') ? 'shuffling the rows destroys their order in time' : undefined,
  prepare({ series }) {
    const rows = new Int32Array(series.length);
    return {
      draw(random, into) {
        random.fillIndex(rows, series.length);
        for (let j = 0; j < series.columns.length; j++) gather(series.columns[j], rows, into.columns[j]);
      },
    };
  },
});
