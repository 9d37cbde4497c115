import { Estimator, InputError, longRunOptions, option, roleOptions, settleLongRun } from '@lagkit/core';
import { centred, dot } from '@lagkit/numerics';
import { fitToData } from '../model/checks.js';
import { bandwidthWeights, covarianceOptions, sandwichRule } from '../model/covariance.js';
import { layoutOf } from '../model/layout.js';
import { LINEAR_OFFERS, linearEstimator } from '../model/linear-estimator.js';
import { columnsOf } from '../model/problem.js';
import { GmmSolver } from '../solvers/gmm.js';
import { InstrumentalSolver } from '../solvers/instrumental.js';
import { instrumentTests } from './instrument-tests.js';

// A new response cannot be carried into regressors that it helps to determine, so both estimators hold its lags fixed.
const instrumented = {
  accepts: { columns: [1, Infinity], minLength: 5 },
  assumes: ['stationarity'],
} as const;

const instrumentedRoles = {
  ...roleOptions,
  instruments: option
    .text(
      'Terms that are uncorrelated with the errors, the exogenous regressors among them. The intercept is added.',
    )
    .list({ max: 1000 })
    .required(),
};

export const tsls = Estimator.define({
  ...instrumented,
  id: 'tsls',
  summary: 'Two-stage least squares, for regressors that are correlated with the errors.',
  source: 'Theil (1953); Basmann (1957); Sargan (1958)',
  example: 'tsls(regressors=x, instruments=x@1..2)',
  options: { ...instrumentedRoles, ...covarianceOptions },
  traits: ['timed', 'usual-regression'],
  offers: [...LINEAR_OFFERS, 'estimateWeighted', 'regression', 'linearWeights'],
  prepare(context) {
    const layout = layoutOf(context.series, context.options, true);
    const solverFor = (n: number): InstrumentalSolver => new InstrumentalSolver(layout, n);
    const onData = fitToData(solverFor(layout.rows.length));
    const { problem, residuals, criterion } = onData;
    const covariance = sandwichRule('tsls', context, onData);
    const { estimator, sigma, estimateWeighted, regression, linearWeights } = linearEstimator({
      onData,
      solverFor,
      covariance,
    });
    return {
      ...estimator,
      estimateWeighted,
      regression,
      linearWeights,
      details: () => ({
        observations: problem.n,
        sigma,
        ...covariance.details,
        instrumentTests: instrumentTests(
          problem,
          { name: 'Sargan', value: (problem.n * criterion) / dot(residuals, residuals) },
          context.warn,
        ),
      }),
    };
  },
});

export const linearGmm = Estimator.define({
  ...instrumented,
  id: 'linear-gmm',
  summary:
    'Efficient GMM for a linear equation: instruments weighted by the long-run covariance of their moments.',
  source: 'Hansen (1982)',
  example: 'linear-gmm(regressors=x, instruments=x@1..2)',
  options: {
    ...instrumentedRoles,
    steps: option
      .choice('Weights once, or again until the estimate settles.', ['two', 'iterated'])
      .default('two'),
    centre: option
      .boolean('Takes the mean out of the moments before finding their covariance.')
      .default(false),
    ...longRunOptions,
  },
  traits: ['timed'],
  offers: [...LINEAR_OFFERS, 'regression'],
  prepare(context) {
    const { series, options } = context;
    const layout = layoutOf(series, options, true);
    const first = fitToData(new InstrumentalSolver(layout, layout.rows.length));
    const { n, z } = first.problem;
    const moments = first.timesResiduals(z, columnsOf(z.length, n));
    const weights = bandwidthWeights(z.length, layout.intercept);
    const longRun = settleLongRun(
      'linear-gmm',
      context,
      options.centre ? moments.map(centred) : moments,
      weights,
    );
    const iterated = options.steps === 'iterated';
    const solverFor = (count: number): GmmSolver =>
      new GmmSolver(layout, count, { iterated, centre: options.centre, longRun });

    const onData = solverFor(n);
    if (!onData.fit(series)) {
      throw new InputError({
        code: 'NO_CONVERGENCE',
        message: `The long-run covariance of the moments is not positive definite${iterated ? ', or the iteration did not settle' : ''}.`,
        hint: `Use fewer instruments, or ${iterated ? 'steps=two' : 'the bartlett kernel'}.`,
      });
    }
    const { estimator, sigma, regression } = linearEstimator<GmmSolver>({
      onData,
      solverFor,
      covariance: { writerFor: (solver) => (out) => solver.covariance(out), details: {} },
    });
    return {
      ...estimator,
      regression,
      details: () => ({
        observations: n,
        sigma,
        hacBandwidth: longRun.bandwidth,
        instrumentTests: instrumentTests(
          onData.problem,
          { name: 'Hansen J', value: onData.criterion },
          context.warn,
        ),
      }),
    };
  },
});
