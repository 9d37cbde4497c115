import { Estimator, InputError, option, slotsPerYear } from '@lagkit/core';
import { gather, mean } from '@lagkit/numerics';
import { gappyData, observedOf } from '../observed.js';

/**
 * The periodogram of unevenly timed values at `frequency` cycles a slot (Lomb 1976; Scargle 1982): half the sum of
 * squares that a sinusoid explains, about `centre`. O(N).
 */
export function lombScarglePower(
  slots: Float64Array,
  y: Float64Array,
  centre: number,
  frequency: number,
): number {
  let yCos = 0;
  let ySin = 0;
  let doubleCos = 0;
  let doubleSin = 0;
  for (let i = 0; i < y.length; i++) {
    const cos = Math.cos(2 * Math.PI * frequency * slots[i]);
    const sin = Math.sin(2 * Math.PI * frequency * slots[i]);
    yCos += (y[i] - centre) * cos;
    ySin += (y[i] - centre) * sin;
    doubleCos += cos * cos - sin * sin;
    doubleSin += 2 * sin * cos;
  }
  // Shifting the phase by this angle makes the two waves orthogonal on the observed times.
  const angle = Math.atan2(doubleSin, doubleCos) / 2;
  const imbalance = Math.hypot(doubleCos, doubleSin);
  const term = (sum: number, squares: number): number =>
    squares > 1e-10 * y.length ? (sum * sum) / squares : 0;
  const inPhase = term(yCos * Math.cos(angle) + ySin * Math.sin(angle), (y.length + imbalance) / 2);
  const quadrature = term(ySin * Math.cos(angle) - yCos * Math.sin(angle), (y.length - imbalance) / 2);
  return (inPhase + quadrature) / 2;
}

const DEFAULT_FREQUENCIES = 24;
const MOST_WORK = 1e9;

export const lombScargle = Estimator.define({
  id: 'lomb-scargle',
  summary: 'The periodogram of a series with gaps or irregular times.',
  source: 'Lomb (1976); Scargle (1982)',
  example: 'lomb-scargle(period=12, cycles=[0.5,1,2])',
  options: {
    period: option.number(
      'The unit of time, in slots. By default a year for dated series, otherwise the span.',
      { above: 0 },
    ),
    cycles: option
      .number('The frequencies, in cycles a period. By default 24, from 1/4 a year or 1 a span.', {
        above: 0,
      })
      .list({ max: 10_000 }),
  },
  accepts: gappyData,
  traits: ['timed'],
  refuses: ({ interval }) =>
    interval
      ? 'a raw periodogram is a diagnostic that no resampler gives sound limits for: use fit'
      : undefined,
  prepare({ series, options, settle }) {
    const { rows, slots, n } = observedOf(series);
    const period = options.period ?? slotsPerYear(series.time) ?? n;
    const step = period === n ? 1 : 1 / 4;
    const count = Math.max(1, Math.min(DEFAULT_FREQUENCIES, Math.floor(period / 2 / step)));
    const cycles = options.cycles ?? Array.from({ length: count }, (_, j) => (j + 1) * step);
    if (cycles.length * rows.length > MOST_WORK) {
      throw new InputError({
        code: 'TOO_LARGE',
        message: `${cycles.length} frequencies on ${rows.length} observations exceed the limit of ${MOST_WORK} pairs.`,
        hint: 'Ask for fewer frequencies.',
      });
    }
    settle({ period, cycles });
    const y = new Float64Array(rows.length);
    return {
      outputs: cycles.map((frequency) => ({ name: `power(${frequency})` })),
      estimate({ columns }, out) {
        const centre = mean(gather(columns[0], rows, y));
        for (let j = 0; j < cycles.length; j++)
          out[j] = lombScarglePower(slots, y, centre, cycles[j] / period);
      },
    };
  },
});
