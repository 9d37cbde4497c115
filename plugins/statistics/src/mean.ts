import { Estimator, once } from '@lagkit/core';
import { gather, mean as meanOf, observedRows } from '@lagkit/numerics';

export const mean = Estimator.define({
  id: 'mean',
  summary: 'The mean of the observed values.',
  source: 'Standard',
  accepts: { gaps: true, irregular: true },
  offers: ['regression', 'linearWeights'],
  prepare({ series }) {
    const rows = observedRows(series.columns[0]);
    const complete = rows.length === series.length;
    const buffer = new Float64Array(complete ? 0 : rows.length);
    return {
      outputs: [{ name: 'mean' }],
      estimate({ columns }, out) {
        out[0] = meanOf(complete ? columns[0] : gather(columns[0], rows, buffer));
      },
      regression: once(() => {
        const y = gather(series.columns[0], rows);
        const centre = meanOf(y);
        const constant = (value: number) => new Float64Array(y.length).fill(value);
        const residuals = y.map((value) => value - centre);
        return { column: 0, rows, fitted: constant(centre), residuals, design: () => [constant(1)] };
      }),
      linearWeights: (_output, weights) => void weights.fill(1 / rows.length),
    };
  },
});
