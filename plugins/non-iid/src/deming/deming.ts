import { casesOf, Estimator, InputError, option, roleOptions, show, type Sample } from '@lagkit/core';
import { gather } from '@lagkit/numerics';
import { columnsFor, oneRegressor } from '../columns.js';
import { DemingLine } from './line.js';

export interface ErrorsInVariables {
  /** The columns that hold X and Y. */
  readonly columns: { readonly x: number; readonly y: number };
  /** Fitted to the data. Treat it as read-only. */
  readonly line: DemingLine;
}

declare module '@lagkit/core' {
  interface Estimator {
    errorsInVariables?(): ErrorsInVariables;
  }
}

/** Below this t statistic of the correlation, a resample's slope often has the other sign and any size. */
const WEAK = 3;

export const deming = Estimator.define({
  id: 'deming',
  summary:
    'A line with errors in both variables, whose variances have a known ratio: for comparing two methods.',
  source: 'Deming (1943); Thach (1998)',
  options: {
    response: roleOptions.response,
    regressors: oneRegressor('The column X. By default the other.'),
    varianceRatio: option
      .number("The variance of the response's error over that of X's error.", { min: 1e-30, max: 1e30 })
      .default(1),
    variance: option
      .choice('The formula for the standard errors.', ['sandwich', 'jackknife'])
      .default('sandwich'),
  },
  accepts: { columns: [2, Infinity], irregular: true, minLength: 4 },
  // A resampler studentizes influence values in its own way, which would pass over the jackknife.
  offers: ({ variance }) => [
    'cases',
    'standardErrors',
    'errorDegrees',
    'errorsInVariables',
    ...(variance === 'sandwich' ? (['influence'] as const) : []),
  ],
  prepare({ series, options, settle, warn }) {
    const { varianceRatio: L, variance } = options;
    const { names, length: n } = series;
    const { response: y, regressors: x } = columnsFor(series, {
      response: options.response,
      regressors: options.regressors?.[0],
    });
    settle({ response: names[y], regressors: [names[x]] });

    const onData = new DemingLine(n, L).fit(series.columns[x], series.columns[y]);
    const r = onData.Sxy / Math.sqrt(onData.Sxx) / Math.sqrt(onData.Syy);
    const both = `${show(names[x])} and ${show(names[y])}`;
    if (!(Math.abs(r) > 1e-12)) {
      throw new InputError({
        code: 'NOT_IDENTIFIED',
        message: `${both} are uncorrelated, so they determine no line.`,
        hint: 'Check that the two columns measure the same thing.',
      });
    }
    if (r * r * (n - 2) < WEAK * WEAK * (1 - r * r)) {
      warn(
        'WEAK_RELATION',
        `The correlation of ${both} is only ${r.toFixed(2)}, so the slope is barely determined and its interval may be far too short.`,
      );
    }

    const all = casesOf(series, {});
    let line = new DemingLine(n, L);
    const fit = ({ columns, rows = all }: Sample): DemingLine => {
      if (line.n !== rows.length) line = new DemingLine(rows.length, L);
      return line.fit(gather(columns[x], rows, line.x), gather(columns[y], rows, line.y));
    };
    function influence(sample: Sample, [ofAlpha, ofBeta]: readonly Float64Array[]): void {
      fit(sample);
      for (let i = 0; i < line.n; i++) {
        ofBeta[i] = line.influence(i);
        ofAlpha[i] = line.residual(i) - line.xBar * ofBeta[i];
      }
    }
    return {
      outputs: [{ name: 'intercept' }, { name: names[x] }],
      estimate(sample, out) {
        out[0] = fit(sample).alpha;
        out[1] = line.beta;
      },
      standardErrors: (sample, out) => fit(sample).standardErrors(variance, out),
      ...(variance === 'sandwich' && { influence }),
      cases: () => all,
      errorDegrees: () => n - 2,
      errorsInVariables: () => ({ columns: { x, y }, line: onData }),
      residuals: () => ({ column: y, rows: all, residuals: onData.y.map((_, i) => onData.residual(i)) }),
      details: () => ({ correlation: r }),
    };
  },
});
