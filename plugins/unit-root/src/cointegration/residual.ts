import {
  deterministicOption,
  HypothesisTest,
  InputError,
  option,
  pValueOption,
  requireAtMostOne,
  roleOptions,
  show,
  simpleRolesOf,
  termCount,
  type Context,
  type OptionValues,
  type Series,
  type TestStatistic,
} from '@lagkit/core';
import { variance } from '@lagkit/numerics';
import { GrowingQr } from '@lagkit/numerics/linalg';
import { dickeyFullerCriticalValues } from '@lagkit/numerics/null-laws';
import { designColumns, dickeyFuller } from '@lagkit/numerics/systems';
import { requireLongRunVariance, requireNoise } from '../checks.js';
import { eitherWay } from '../conclusion.js';
import { augmentationOptions, noteChoice, settleAugmentation, settleKernel } from '../lags.js';
import { ownNullModel, simulationOf } from '../null-law.js';
import { dickeyFullerStatistic } from '../unit-root/adf.js';
import { phillipsPerronStatistics, zStatistics } from '../unit-root/phillips-perron.js';
import { orderOfChanges, randomWalks } from '../unit-root/random-walks.js';
import { lowerTailTest } from '../unit-root/unit-root-test.js';

const ID = 'residual-cointegration';

const options = {
  response: roleOptions.response,
  regressors: option.text('The columns that it may be tied to. By default the others.').list({ max: 29 }),
  deterministic: deterministicOption(),
  method: option
    .choice('The test on the residuals: adf is Engle-Granger, and phillips-perron is Phillips-Ouliaris.', [
      'adf',
      'phillips-perron',
    ])
    .default('adf'),
  ...augmentationOptions,
  pValue: pValueOption,
};

type Settings = Context<OptionValues<typeof options>> & { readonly series: Series };

/** A test of a unit root in residuals. It has no deterministic terms, but its law is that of the first regression's. */
interface ResidualTest {
  compute(residuals: Float64Array, out: Float64Array): void;
  readonly statistics: readonly TestStatistic[];
  readonly lags: number;
  readonly observations: number;
  readonly variance: number;
}

function engleGranger(context: Settings, u: Float64Array, terms: number, variables: number): ResidualTest {
  const augmentation = settleAugmentation(ID, context, u.length, 0);
  const regression = dickeyFuller(u.length, 0, augmentation);
  const t = regression.statistic(u);
  noteChoice(context.note, augmentation, regression.lag);
  return {
    compute: (residuals, out) => void (out[0] = regression.statistic(residuals)),
    statistics: [dickeyFullerStatistic('Engle-Granger t', t, terms, variables)],
    lags: regression.lag,
    observations: u.length - 1 - regression.lag,
    variance: regression.variance,
  };
}

function phillipsOuliaris(
  context: Settings,
  u: Float64Array,
  terms: number,
  variables: number,
): ResidualTest {
  const { lags: given, maxLag } = context.options;
  const criterion = typeof given === 'string' ? given : undefined;
  requireAtMostOne(ID, {
    'method=phillips-perron': true,
    'a choice of lags by a criterion': criterion ?? maxLag,
  });
  const kernel = { lags: given as number | undefined, kernel: 'bartlett' } as const;
  const { lags, weights } = settleKernel(kernel, context.settle, u.length, u.length - 1);
  const { regression, compute } = phillipsPerronStatistics(u.length, 0, weights);
  const statistics = zStatistics(compute(u, new Float64Array(2)), terms, variables);
  return { compute, statistics, lags, observations: u.length - 1, variance: regression.variance };
}

export const residualCointegration = HypothesisTest.define({
  id: ID,
  summary: 'A test of no cointegration: of a unit root in the residuals of one series on the others.',
  source: 'Engle and Granger (1987); Phillips and Ouliaris (1990); MacKinnon (1994, 2010)',
  options,
  accepts: { columns: [2, 30], minLength: 20 },
  ...ownNullModel,
  prepare(context) {
    const { series, options, warn } = context;
    const { length: n, names } = series;
    const terms = termCount(options.deterministic);
    const { response, regressors } = simpleRolesOf(ID, series, options);
    const used = [response, ...regressors];

    const qr = new GrowingQr(n, terms + regressors.length);
    qr.factorise(designColumns({ terms, season: 0 }, 0, n));
    const [residuals, beta] = [new Float64Array(n), new Float64Array(terms + regressors.length)];
    function regress(columns: readonly Float64Array[]): boolean {
      qr.rank = terms;
      for (let j = 0; j < regressors.length; j++) if (!qr.add(columns[regressors[j]])) return false;
      qr.project(columns[response], residuals, beta);
      return true;
    }
    if (!regress(series.columns)) {
      throw new InputError({
        code: 'COLLINEAR_COLUMNS',
        message: `${show(names[regressors[qr.rank - terms]])} follows exactly from the other regressors and the deterministic terms.`,
        hint: 'Leave it out.',
      });
    }
    qr.solve(beta);
    const y = series.columns[response];
    requireNoise(
      ID,
      names[response],
      y,
      variance(residuals) > 1e-22 * variance(y) ? variance(residuals) : 0,
      'the regressors',
    );

    const test = (options.method === 'adf' ? engleGranger : phillipsOuliaris)(
      context,
      residuals,
      terms,
      used.length,
    );
    const { statistics, lags, observations } = test;
    requireNoise(ID, names[response], y, test.variance, 'the regressors and the past');
    requireLongRunVariance(ID, statistics[0].value);
    const labels = [...['constant', 'trend'].slice(0, terms), ...regressors.map((c) => names[c])];
    const relation = labels.map((term, j) => ({ term, coefficient: beta[j] }));
    const simulation = simulationOf(
      context,
      () => randomWalks(series, used, orderOfChanges(series, used)),
      ({ columns }, out) => void (regress(columns) && test.compute(residuals, out)),
    );
    const outcome = {
      nullHypothesis: `${names[response]} is not cointegrated with ${labels.slice(terms).join(', ')}: what they leave of it has a unit root`,
      statistics,
      criticalValues: dickeyFullerCriticalValues(n - 1, terms, used.length),
      details: { lags, observations, relation },
      simulation,
    };
    return lowerTailTest(warn, outcome, (rejected) =>
      eitherWay(
        rejected,
        'If each series has a unit root, they look cointegrated; fmols and dols estimate the relation.',
        'A regression of their levels may be spurious. The outcome can change with the response; johansen needs none.',
      ),
    );
  },
});
