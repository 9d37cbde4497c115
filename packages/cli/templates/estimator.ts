import { Estimator, option } from '@lagkit/core';

/** The mean of the values left when floor(trim * n) are dropped from each end of the sorted sample. */
export const myMethod = Estimator.define({
  id: 'my-method',
  summary: 'The mean without the most extreme values.',
  source: 'Tukey and McLaughlin (1963)',
  example: 'my-method(trim=0.2)',
  options: {
    trim: option.number('The share of values dropped from each end.', { min: 0, below: 0.5 }).default(0.1),
  },
  equivariance: 'affine',
  // Runs once for a series: make buffers here.
  prepare({ series, options: { trim } }) {
    let sorted = new Float64Array(series.length);
    return {
      outputs: [{ name: 'trimmed mean' }],
      // Runs on the data and on every replicate. The sample is shared, so sort a copy.
      estimate({ columns: [values] }, out) {
        const n = values.length;
        if (sorted.length !== n) sorted = new Float64Array(n);
        sorted.set(values);
        sorted.sort();
        const dropped = Math.floor(trim * n);
        let sum = 0;
        for (let i = dropped; i < n - dropped; i++) sum += sorted[i];
        out[0] = sum / (n - 2 * dropped);
      },
    };
  },
});
