import {
  HypothesisTest,
  InputError,
  nullValuesFor,
  show,
  type Context,
  type OptionValues,
  type Series,
} from '@lagkit/core';
import { centred, dot, mean, replicatePValue, valueAtRank } from '@lagkit/numerics';
import { choleskyInPlace, solveLower } from '@lagkit/numerics/linalg';
import { augmentedNoise } from '../noise/augmented.js';
import { FOURIER_DATA } from '../noise/noise.js';
import { parzenBandwidth, parzenSum } from '../regression/parzen.js';
import { coefficientTests, selfContained, tOptions, warnOfFewReplicates } from './regression-test.js';

type Input = { readonly series: Series } & Context<OptionValues<typeof tOptions>>;

/** W = n (mean - null)' Omega^-1 (mean - null), with Omega the Parzen estimate. It centres the columns in place. */
function waldStatistic(n: number, d: number) {
  const bandwidthOf = parzenBandwidth(n);
  const [omega, factor, gap] = [new Float64Array(d * d), new Float64Array(d * d), new Float64Array(d)];
  const statistic = (columns: readonly Float64Array[], nulls?: readonly number[]): number => {
    for (let j = 0; j < d; j++) {
      const column = columns[j];
      const centre = mean(column);
      for (let t = 0; t < n; t++) column[t] -= centre;
      gap[j] = centre - (nulls?.[j] ?? 0);
    }
    const lags = Math.floor(bandwidthOf(columns));
    for (let i = 0; i < d; i++)
      for (let j = 0; j <= i; j++)
        omega[i * d + j] = omega[j * d + i] = parzenSum(columns[i], columns[j], lags) / n;
    factor.set(omega);
    if (!choleskyInPlace(factor, d, 1e-10)) return NaN;
    solveLower(factor, d, gap);
    return n * dot(gap, gap);
  };
  return { statistic, omega };
}

function jointTest({ series, options, warn }: Input): HypothesisTest {
  const { length: n, names } = series;
  const d = names.length;
  if (options.pretest || options.alternative !== 'equal-tailed') {
    throw new InputError({
      code: 'INAPPLICABLE_OPTION',
      message: `The joint test of ${d} means has no ${options.pretest ? 'pretest' : 'choice of alternative'}.`,
      hint: 'Leave the option out, or test one column at a time.',
    });
  }
  const { nulls, words } = nullValuesFor(names, options.nullValue);
  const { statistic, omega } = waldStatistic(n, d);
  const drawn = series.columns.map((column) => column.slice());
  const W = n > d + 2 ? statistic(drawn, nulls) : NaN;
  if (Number.isNaN(W)) {
    throw new InputError({
      code: 'COLLINEAR_COLUMNS',
      message: `The long-run covariance of ${show(names)} is singular, so their means have no joint test.`,
      hint: 'Leave out any column that is a linear combination of the others, or supply a longer series.',
    });
  }
  const covariance = names.map((_, i) => names.map((__, j) => omega[i * d + j] / n));
  const centre = series.columns.map((column) => mean(column));
  const noise = augmentedNoise(series.columns.map(centred), options, warn);
  return {
    nullHypothesis: `the means of ${names.join(', ')} are ${typeof options.nullValue === 'number' ? 'all ' : ''}${words}`,
    replicator: () => ({
      width: 1,
      replicate(random, out) {
        noise.draw(random, drawn);
        out[0] = statistic(drawn);
      },
    }),
    async test(run) {
      const { columns, count } = await run.draw();
      warnOfFewReplicates(count, 1 - run.level, warn);
      const criticalValue = valueAtRank(columns[0].slice().sort(), (count + 1) * run.level);
      // The shadows of the ellipsoid W <= criticalValue on the axes hold all the means at once.
      const tested = names.map((name, j) => {
        const se = Math.sqrt(covariance[j][j]);
        const reach = se * Math.sqrt(criticalValue);
        return {
          name: `mean of ${name}`,
          value: centre[j],
          se,
          lower: centre[j] - reach,
          upper: centre[j] + reach,
        };
      });
      return {
        estimates: [{ name: 'Wald', value: W, ...replicatePValue(W, columns[0], 'greater') }],
        details: { tested, ellipsoid: { centre, covariance, criticalValue }, ...noise.details },
        distributions: columns,
      };
    },
  };
}

export const afbMeanTest = HypothesisTest.define({
  id: 'afb-mean-test',
  summary:
    'Tests the mean of an autocorrelated series, or those of several jointly, by the augmented Fourier bootstrap.',
  source: 'Davidson and Chehab (2019)',
  options: tOptions,
  accepts: FOURIER_DATA,
  assumes: ['stationarity'],
  needs: selfContained,
  prepare(context) {
    if (context.series.columns.length > 1) return jointTest(context);
    const model = { response: undefined, regressors: [], intercept: true, ac: false, scheme: 'afb' as const };
    return coefficientTests(context, { ...context.options, ...model }, 'mean');
  },
});
