import { InputError, type ResamplerInput } from '@lagkit/core';
import { median, variance } from '@lagkit/numerics';
import { atCases, subsetOf, type Scheme } from './subsampling.js';

/** Whether the mirror image of the estimate is an estimate on the mirror image of the data. */
function estimatesCentre({ series, fit }: ResamplerInput, middle: number, spread: number): boolean {
  if (series.columns.length > 1 || fit.value.length > 1) return false;
  const mirrored = { columns: [series.columns[0].map((value) => 2 * middle - value)] };
  const image = fit.value.map((value) => 2 * middle - value);
  const rounding = 1e-6 + (64 * Number.EPSILON * Math.abs(middle)) / spread;
  const objective = fit.criterion?.();
  if (objective) {
    objective.load(mirrored);
    return objective.maximum() - objective.profile([0], image) <= rounding * objective.unit;
  }
  const found = new Float64Array(1);
  fit.estimate(mirrored, found);
  return Math.abs(found[0] - image[0]) <= rounding * spread;
}

/**
 * Draws from the 2n points y and 2 med - y, whose centre is the sample median. If `smoothed`, it adds normal noise of
 * standard deviation 1.06 sd n^(-1/5), and so draws from a kernel estimate of their density.
 */
export function symmetrisedScheme(input: ResamplerInput, smoothed: boolean): Scheme {
  const y = atCases(input, input.series.columns[0]);
  const n = y.length;
  const middle = median(y);
  const sd = Math.sqrt(variance(y));
  if (!estimatesCentre(input, middle, sd)) {
    throw new InputError({
      code: 'INAPPLICABLE_OPTION',
      message:
        'Symmetrised resamples suit only an estimate of the centre of one column, such as a mode or a median.',
      hint: 'Use m-out-of-n(scheme=plain).',
    });
  }
  const bandwidth = 1.06 * sd * n ** -0.2;
  return {
    kind: 'symmetrised',
    centre: Float64Array.of(middle),
    at(size) {
      const { sample: shared, estimator, select } = subsetOf(input, size);
      select(new Int32Array(size).map((_, i) => i));
      const { rows } = shared;
      const values = shared.columns[0].slice();
      const picks = new Int32Array(size);
      const noise = new Float64Array(size);
      return {
        sample: { columns: [values], rows },
        estimator,
        size,
        draw(random) {
          random.fillIndex(picks, 2 * n);
          if (smoothed) random.fillNormal(noise);
          for (let i = 0; i < size; i++) {
            const value = picks[i] < n ? y[picks[i]] : 2 * middle - y[picks[i] - n];
            values[rows ? rows[i] : i] = value + bandwidth * noise[i];
          }
        },
      };
    },
  };
}
