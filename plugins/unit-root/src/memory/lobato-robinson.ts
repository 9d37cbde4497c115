import { HypothesisTest, InputError, nullTest, option } from '@lagkit/core';
import { centred, dot } from '@lagkit/numerics';
import { realSpectrum } from '@lagkit/numerics/fft';
import { normalCdf } from '@lagkit/numerics/normal';
import { concluded, eitherWay } from '../conclusion.js';

/** -sqrt(m) sum v[j] I[j] / sum I[j] over the first m ordinates I of the periodogram, for v = log j less its mean. */
export const lobatoRobinson = HypothesisTest.define({
  id: 'lobato-robinson',
  summary: 'A test of short memory, against long, from the slope of the periodogram at low frequencies.',
  source: 'Lobato and Robinson (1998)',
  options: { m: option.integer('The number of frequencies; by default sqrt(n).', { min: 2, max: 1e7 }) },
  accepts: { columns: [1, 1], minLength: 10 },
  equivariance: 'affine',
  needs: { estimator: false, resampler: false, replicates: false },
  prepare({ series, options, settle }) {
    const n = series.length;
    const { m = Math.floor(Math.sqrt(n)) } = options;
    const most = Math.floor((n - 1) / 2);
    if (m > most) {
      throw new InputError({
        code: 'BAD_OPTION',
        message: `m is ${m}, but ${n} observations have only ${most} frequencies.`,
        hint: `Use far fewer than ${most}, or leave m out.`,
      });
    }
    settle({ m });

    const x = centred(series.columns[0]);
    const spectrum = realSpectrum(x);
    const ordinates = new Float64Array(m).map((_, i) => spectrum[2 * i + 2] ** 2 + spectrum[2 * i + 3] ** 2);
    const total = ordinates.reduce((sum, ordinate) => sum + ordinate);
    if (!(total > 1e-24 * n * dot(x, x))) {
      throw new InputError({
        code: 'EXACT_FIT',
        message: `The series does not vary at any of its ${m} lowest frequencies, as when it repeats exactly.`,
        hint: 'Check that this is the measured series.',
      });
    }
    const value = (-Math.sqrt(m) * dot(centred(ordinates.map((_, i) => Math.log(i + 1))), ordinates)) / total;
    const test = nullTest({
      nullHypothesis: 'the series is stationary with short memory, d = 0',
      statistics: [
        {
          name: 'Lobato-Robinson t',
          value,
          tail: 'greater',
          table: { law: 'normal', pValue: normalCdf(-value) },
        },
      ],
      details: { frequencies: m, observations: n },
    });
    return concluded(test, ([rejected]) =>
      eitherWay(
        rejected,
        'It may have long memory, a trend or a break; or fade too slowly for so many frequencies.',
        'Its low frequencies show no clear sign of long memory.',
      ),
    );
  },
});
