import { Estimator, InputError, option, slotsPerYear, type Series } from '@lagkit/core';
import { dot, gather, subtractMultiple } from '@lagkit/numerics';
import { gappyData, observedOf } from '../observed.js';
import { bestHarmonics, fitHarmonics, harmonicsAllowed, unidentified } from './harmonics.js';

declare module '@lagkit/core' {
  interface Estimator {
    /** A cycle's length in slots, and its value, about zero, at each observed row. */
    seasonalComponent?(): { period: number; values: Float64Array };
  }
}

export const DEFAULT_POLYNOMIAL = 2;
const DEFAULT_HARMONICS = 3;

function periodOf(series: Series, given: number | undefined): number {
  const period = given ?? slotsPerYear(series.time);
  if (period !== undefined) return period;
  throw new InputError({
    code: 'MISSING_OPTION',
    message: 'seasonal-fourier needs a period, since the series has no dates.',
    hint: 'Give it in slots, as in seasonal-fourier(period=12) for monthly values.',
  });
}

export const seasonalFourier = Estimator.define({
  id: 'seasonal-fourier',
  summary: 'A seasonal cycle as a sum of harmonics, fitted by least squares beside a polynomial trend.',
  source: 'Friedrich, Smeekes and Urbain (2020)',
  example: 'seasonal-fourier(period=12, M=2)',
  options: {
    period: option.number("The cycle's length in slots. For dated series, by default a year.", { above: 2 }),
    M: option
      .integer(
        'The number of harmonics, or bic to choose from 1 to 7. By default 3, or as many as the period allows.',
        { min: 1, max: 50 },
      )
      .or(option.choice('', ['bic'])),
    polynomial: option
      .integer('The degree of the trend that keeps a drift out of the harmonics.', { min: 0, max: 6 })
      .default(DEFAULT_POLYNOMIAL),
  },
  accepts: gappyData,
  traits: ['timed'],
  offers: ['regression', 'linearWeights', 'seasonalComponent'],
  prepare({ series, options, settle }) {
    const period = periodOf(series, options.period);
    const { polynomial, M = Math.max(1, Math.min(DEFAULT_HARMONICS, harmonicsAllowed(period))) } = options;
    if ((M === 'bic' ? 1 : M) > harmonicsAllowed(period)) {
      throw new InputError({
        code: 'TOO_MANY_HARMONICS',
        message: `A period of ${period} slots allows at most ${harmonicsAllowed(period)} harmonics, so M cannot be ${M}.`,
        hint: 'Keep 2 M below the period.',
      });
    }
    const observed = observedOf(series);
    const fit =
      M === 'bic'
        ? bestHarmonics(observed, period, polynomial)
        : fitHarmonics(observed, { period, M, polynomial });
    if (!fit) throw unidentified(period);
    settle({ period, M: fit.model.M });

    const { design, solver, coefficients, residuals } = fit;
    const { rows, y } = observed;
    const buffer = new Float64Array(rows.length);
    const nameOf = (j: number): string => {
      const wave = j - polynomial - 1;
      return wave >= 0
        ? `${wave % 2 ? 'sin' : 'cos'}${(wave >> 1) + 1}`
        : j === 0
          ? 'intercept'
          : `power${j}`;
    };
    return {
      outputs: design.map((_, j) => ({ name: nameOf(j) })),
      estimate({ columns }, out) {
        gather(columns[0], rows, buffer);
        for (let i = 0; i < rows.length; i++) buffer[i] -= y[0];
        for (let j = 0; j < out.length; j++) out[j] = dot(solver.weights[j], buffer);
        out[0] += y[0];
      },
      regression: () => ({
        column: 0,
        rows,
        residuals,
        fitted: y.map((value, i) => value - residuals[i]),
        design: () => design,
      }),
      linearWeights: (output, weights) => weights.set(solver.weights[output]),
      seasonalComponent() {
        const values = new Float64Array(rows.length);
        for (let j = polynomial + 1; j < design.length; j++)
          subtractMultiple(values, -coefficients[j], design[j]);
        return { period, values };
      },
      details: () => fit.criteria,
    };
  },
});
