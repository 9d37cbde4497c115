import { once, type Estimator, type Regression, type Sample } from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { multiplyByTranspose } from '@lagkit/numerics/linalg';
import type { Solver } from '../solvers/solver.js';
import { bandwidthWeights, type CovarianceRule } from './covariance.js';
import { Problem } from './problem.js';
import { shockModelOf } from './shock-model.js';

/** What every linear estimator offers. */
export const LINEAR_OFFERS = [
  'cases',
  'standardErrors',
  'covariance',
  'influence',
  'sandwich',
  'scores',
  'shockModel',
] as const;

export interface LinearMethod<S extends Solver> {
  /** Fitted to the data, and never to anything else. */
  readonly onData: S;
  solverFor(n: number): S;
  readonly covariance: CovarianceRule<S>;
}

/** An estimator from its solver, and the parts that an estimator adds to it if they hold for it. */
export function linearEstimator<S extends Solver>({ onData, solverFor, covariance: rule }: LinearMethod<S>) {
  const { k } = onData;
  const { layout, n, observed } = onData.problem;
  const { rows, series, response } = layout;

  const benchFor = (count: number) => {
    const solver = solverFor(count);
    return { solver, covarianceWriter: once(() => rule.writerFor(solver)) };
  };
  const whole = benchFor(n);
  let part = whole;
  /** The room for samples of this one's length. */
  const benchOf = ({ rows: drawn = rows }: Sample) => {
    if (drawn.length === n) return whole;
    return part.solver.problem.n === drawn.length ? part : (part = benchFor(drawn.length));
  };
  const fitted = (sample: Sample, factors?: Float64Array): S | undefined => {
    const { solver } = benchOf(sample);
    return solver.fit(sample, factors) ? solver : undefined;
  };
  const writeCoefficients = (solver: S | undefined, out: Float64Array): void =>
    void (solver ? out.set(solver.coefficients) : out.fill(NaN));
  const covariance = (sample: Sample, out: Float64Array): void =>
    void (fitted(sample) ? benchOf(sample).covarianceWriter()(out) : out.fill(NaN));
  const matrix = new Float64Array(k * k);
  let arrays: Problem | undefined;
  const roots = new Float64Array(n);

  const estimator = {
    outputs: layout.names.map((name) => ({ name })),
    estimate: (sample, out) => writeCoefficients(fitted(sample), out),
    cases: () => rows,
    covariance,
    standardErrors(sample, out) {
      covariance(sample, matrix);
      for (let j = 0; j < k; j++) out[j] = Math.sqrt(matrix[j * k + j]);
    },
    influence(sample, into) {
      const solver = fitted(sample);
      for (let j = 0; j < k; j++) {
        const L = into[j];
        if (solver) solver.weights(j, L);
        for (let t = 0; t < L.length; t++) L[t] *= solver ? L.length * solver.residuals[t] : NaN;
      }
    },
    sandwich: () => ({
      scores: onData.scores(),
      weights: bandwidthWeights(k, layout.intercept),
      bread: multiplyByTranspose(onData.bread, onData.bread, new Float64Array(k * k), k).map(
        (entry) => n * entry,
      ),
    }),
    scores: (sample) => fitted(sample)?.scores(),
    shockModel: () => shockModelOf(solverFor(n)),
  } satisfies Estimator;
  return {
    estimator,
    /** The arrays of a sample. They are kept apart from the solver's, so that reading them costs no fit. */
    problemOf(sample: Sample): Problem {
      const count = sample.rows?.length ?? n;
      if (arrays?.n !== count) arrays = new Problem(layout, count);
      arrays.load(sample);
      return arrays;
    },
    /** The standard deviation of the errors, with divisor n - k. */
    sigma: Math.sqrt(dot(onData.residuals, onData.residuals) / (n - k)),
    /** For least squares, in one stage or two: a weight scales its row by its root. */
    estimateWeighted(weights: Float64Array, out: Float64Array): void {
      for (let t = 0; t < n; t++) roots[t] = Math.sqrt(weights[t]);
      writeCoefficients(fitted(series, roots), out);
    },
    /** For a model in which a new response leaves every regressor as it is. */
    regression: once((): Regression => ({
      column: response.column,
      rows,
      residuals: onData.residuals,
      fitted: observed.map((y, t) => y - onData.residuals[t]),
      design: () => onData.basis.map((column) => column.slice()),
    })),
    linearWeights: (output: number, weights: Float64Array): void => onData.weights(output, weights),
  };
}
