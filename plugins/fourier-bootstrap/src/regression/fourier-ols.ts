import { Estimator, once, type Sample } from '@lagkit/core';
import { FOURIER_DATA } from '../noise/noise.js';
import { fixedDesign, regressionOptions } from './least-squares.js';

export const fourierOls = Estimator.define({
  id: 'fourier-ols',
  summary:
    'Least squares on strictly exogenous regressors, with Parzen standard errors. With afb and studentized, it gives the intervals of fourier-regression-test.',
  source: 'Davidson and Chehab (2019)',
  options: regressionOptions,
  accepts: { ...FOURIER_DATA, columns: [1, Infinity] },
  // The regressors are never read from a replicate, so its rows may not be moved.
  traits: ['timed'],
  offers: ['regression', 'linearWeights', 'standardErrors'],
  prepare({ series, options }) {
    const design = fixedDesign(series, options);
    const { column, firstRow, y } = design;
    const coefficients = new Float64Array(design.names.length);
    const responseOf = ({ columns }: Sample): Float64Array =>
      firstRow === 0 ? columns[column] : columns[column].subarray(firstRow);
    return {
      outputs: design.names.map((name) => ({ name })),
      estimate: (sample, out) => void design.solve(responseOf(sample), out),
      standardErrors: (sample, out) =>
        void design.standardErrors(design.solve(responseOf(sample), coefficients), out),
      linearWeights: (output, weights) => weights.set(design.weights[output]),
      regression: once(() => {
        const residuals = design.solve(y, coefficients).slice();
        return {
          column,
          rows: Int32Array.from(y, (_, t) => firstRow + t),
          fitted: y.map((value, t) => value - residuals[t]),
          residuals,
          design: () => [...design.columns],
        };
      }),
    };
  },
});
