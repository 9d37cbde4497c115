import {
  collinearColumn,
  designOf,
  designOptions,
  Estimator,
  fitSummary,
  InputError,
  once,
  option,
  requireErrors,
  requireRows,
  roomByLength,
  show,
  warnOfOwnLags,
  type Design,
  type Sample,
  type Series,
} from '@lagkit/core';
import { chiSquareTail } from '@lagkit/numerics/special';
import { FAMILIES, FAMILY_NAMES, familyFor, requireInRange } from './families.js';
import { profileDeviance } from './profile.js';
import { GlmSolver } from './solver.js';

const SPARE_ROWS = 2;

/** Fits the data, or says why they cannot be fitted. */
function fitToData(solver: GlmSolver, series: Series, { names, response }: Design): GlmSolver {
  const outcome = solver.linearise(series);
  if (outcome === 'collinear') throw collinearColumn(names, solver.irls.qr.rank);
  if (outcome === 'converged') return solver;
  throw new InputError({
    code: 'SEPARATION',
    message: `The likelihood has no maximum: the regressors predict ${show(response.name)} perfectly on some rows, so a coefficient runs off to infinity.`,
    hint: 'Look for a group whose responses are all 0 or all 1. Merge it with another, or leave its regressor out.',
  });
}

/** An excess of variance that is both clear and large enough to matter. */
const isOverdispersed = (dispersion: number, degrees: number): boolean =>
  dispersion > 1.2 && chiSquareTail(dispersion * degrees, degrees) < 0.01;

export const glm = Estimator.define({
  id: 'glm',
  summary:
    'A generalised linear model: logistic, Poisson, quasi-Poisson or Gaussian regression, with the canonical link.',
  source: 'Nelder and Wedderburn (1972); Wedderburn (1974)',
  options: {
    ...designOptions,
    family: option.choice(
      'The law of the response. By default binomial for 0 and 1, quasipoisson for counts, and otherwise gaussian.',
      FAMILY_NAMES,
    ),
  },
  accepts: { columns: [1, Infinity], minLength: 3 },
  assumes: ['stationarity'],
  equivariance: 'none',
  traits: ['timed', 'glm'],
  offers: [
    'cases',
    'estimateWeighted',
    'standardErrors',
    'covariance',
    'influence',
    'scores',
    'workingModel',
    'likelihoodRatio',
  ],
  prepare({ series, options, settle, note, warn }) {
    const design = designOf(series, options);
    const { names, rows, response, intercept, laggedResponse } = design;
    const [n, k] = [rows.length, names.length];
    requireRows(n, k + SPARE_ROWS);
    const data = design.reader(n)(series);
    const name = options.family ?? familyFor(data.y);
    if (!options.family) note(`The family ${name} was chosen from the values of ${show(response.name)}.`);
    settle({ family: name });
    requireInRange(name, data.y, design);

    const family = FAMILIES[name];
    const onData = fitToData(new GlmSolver(family, design, n), series, design);
    if (family.freeDispersion) requireErrors(response.name, data.y, onData.irls.errors);
    warnOfOwnLags(series, design, warn);
    const { dispersion, pearsonDispersion } = onData;
    const deviance = onData.irls.deviance(data.y);
    if (name === 'poisson' && isOverdispersed(pearsonDispersion, n - k)) {
      warn(
        'OVERDISPERSION',
        `The counts vary ${pearsonDispersion.toPrecision(2)} times as much as the Poisson law allows, so the model's own standard errors, wald and profile-lr are too confident. Use family=quasipoisson, or an interval that does not rest on the variance, such as the default.`,
      );
    }

    const solverFor = roomByLength(design, (count) => new GlmSolver(family, design, count));
    const linearised = (sample: Sample): GlmSolver | undefined => {
      const solver = sample === series ? onData : solverFor(sample);
      return solver === onData || solver.linearise(sample) === 'converged' ? solver : undefined;
    };
    const estimate = (sample: Sample, out: Float64Array, weights?: Float64Array): void => {
      const isData = sample === series && !weights;
      const solver = isData ? onData : solverFor(sample);
      if (isData || solver.fit(sample, weights) === 'converged') out.set(solver.irls.coefficients);
      else out.fill(NaN);
    };
    const scoresFor = roomByLength(design, (count) => names.map(() => new Float64Array(count)));
    const profile = once(() => profileDeviance(family.law, data, intercept));

    return {
      outputs: names.map((each) => ({ name: each })),
      estimate: (sample, out) => estimate(sample, out),
      estimateWeighted: (weights, out) => estimate(series, out, weights),
      cases: () => rows,
      standardErrors(sample, out) {
        const solver = linearised(sample);
        const phi = solver?.dispersion ?? NaN;
        for (let j = 0; j < k; j++) out[j] = solver ? Math.sqrt(solver.covariance(j, j, phi)) : NaN;
      },
      covariance(sample, out) {
        const solver = linearised(sample);
        const phi = solver?.dispersion ?? NaN;
        for (let i = 0; i < k; i++)
          for (let j = 0; j < k; j++) out[i * k + j] = solver?.covariance(i, j, phi) ?? NaN;
      },
      influence(sample, into) {
        const solver = linearised(sample);
        for (let j = 0; j < k; j++) {
          if (solver) solver.qr.influence(j, solver.pearson, into[j]);
          else into[j].fill(NaN);
        }
      },
      scores(sample) {
        const solver = linearised(sample);
        if (!solver) return undefined;
        const [scores, { weighted, pearson }] = [scoresFor(sample), solver];
        for (let j = 0; j < k; j++)
          for (let i = 0; i < pearson.length; i++) scores[j][i] = weighted[j][i] * pearson[i];
        return scores;
      },
      workingModel: () => ({
        active: names.map((_, j) => j),
        design: onData.weighted,
        residuals: onData.pearson,
        dispersion,
        response: data.y,
        regressors: data.x,
        laggedResponse,
      }),
      likelihoodRatio: (output, value) => (profile()(output, value) - deviance) / dispersion,
      residuals: () => ({ column: response.column, rows, residuals: onData.pearson }),
      details() {
        const logLikelihood = family.logLikelihood?.(data.y, deviance);
        const parameters = k + Number(family.freeDispersion);
        return {
          family: name,
          ...(logLikelihood === undefined
            ? { observations: n }
            : fitSummary({ logLikelihood, parameters, observations: n })),
          deviance,
          pearsonDispersion,
        };
      },
    };
  },
});
