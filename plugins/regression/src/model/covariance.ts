import {
  givenLongRunOption,
  InputError,
  longRunOptions,
  option,
  settleLongRun,
  type Context,
  type Details,
  type LongRunSettings,
  type OptionValues,
} from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { longRunSums } from '@lagkit/numerics/hac';
import { multiply, multiplyByTranspose, setIdentity } from '@lagkit/numerics/linalg';
import type { Solver } from '../solvers/solver.js';
import { columnsOf } from './problem.js';

export const covarianceOptions = {
  cov: option
    .choice(
      'The standard errors: hac allows for autocorrelation and a changing variance, hc0 to hc3 for the variance alone, classical for neither.',
      ['hac', 'hc0', 'hc1', 'hc2', 'hc3', 'classical'],
    )
    .default('hac'),
  ...longRunOptions,
};

type Options = OptionValues<typeof covarianceOptions>;
/** Writes a matrix for the sample that a solver has just fitted. */
export type Writer = (out: Float64Array) => void;

/** How an estimator finds its covariance. */
export interface CovarianceRule<S extends Solver> {
  writerFor(solver: S): Writer;
  readonly details: Details;
}

/** A row whose leverage is this close to 1 has a residual of zero, which says nothing of its variance. */
const FULL_LEVERAGE = 1e-10;

function classicalMeat({ residuals: u, k }: Solver): Writer {
  return (out) => {
    setIdentity(out, k);
    const variance = dot(u, u) / (u.length - k);
    for (let j = 0; j < k; j++) out[j * k + j] = variance;
  };
}

/** The sum of h h' u^2, times n / (n - k) for hc1, or with u^2 over a power of 1 - leverage (MacKinnon and White 1985). */
function heteroskedasticMeat({ basis, residuals: u, k }: Solver, cov: Options['cov']): Writer {
  const n = u.length;
  const [squares, weighted] = columnsOf(2, n);
  const factor = cov === 'hc1' ? n / (n - k) : 1;
  const byLeverage = cov === 'hc2' || cov === 'hc3';
  return (out) => {
    for (let t = 0; t < n; t++) {
      squares[t] = factor * u[t] * u[t];
      if (!byLeverage) continue;
      let rest = 1;
      for (let j = 0; j < k; j++) rest -= basis[j][t] ** 2;
      squares[t] /= rest < FULL_LEVERAGE ? NaN : cov === 'hc2' ? rest : rest * rest;
    }
    for (let i = 0; i < k; i++) {
      for (let t = 0; t < n; t++) weighted[t] = squares[t] * basis[i][t];
      for (let j = 0; j <= i; j++) out[i * k + j] = out[j * k + i] = dot(weighted, basis[j]);
    }
  };
}

function longRunMeat(solver: Solver, settings: LongRunSettings): Writer {
  const { n } = solver.problem;
  const scores = columnsOf(solver.k, n);
  const sums = longRunSums(n, solver.k, settings);
  return (out) => sums(solver.timesResiduals(solver.basis, scores), out);
}

/** A constant's scores do not count in the choice of a bandwidth, unless they are the only ones (Andrews 1991). */
export const bandwidthWeights = (count: number, intercept: boolean): number[] =>
  Array.from({ length: count }, (_, j) => (intercept && j === 0 && count > 1 ? 0 : 1));

/** V = B M B', where the meat M is the covariance of H'u. A bandwidth chosen on the data serves every other sample. */
export function sandwichRule(id: string, context: Context<Options>, onData: Solver): CovarianceRule<Solver> {
  const { cov } = context.options;
  const stray = cov === 'hac' ? undefined : givenLongRunOption(context.options);
  if (stray) {
    throw new InputError({
      code: 'INAPPLICABLE_OPTION',
      message: `With cov=${cov}, the option ${stray} would have no effect.`,
      hint: 'Leave it out, or set cov=hac.',
    });
  }
  const weights = bandwidthWeights(onData.k, onData.problem.layout.intercept);
  const longRun = cov === 'hac' ? settleLongRun(id, context, onData.scores(), weights) : undefined;
  const meatOf = (solver: Solver): Writer =>
    longRun
      ? longRunMeat(solver, longRun)
      : cov === 'classical'
        ? classicalMeat(solver)
        : heteroskedasticMeat(solver, cov);
  return {
    details: longRun ? { hacBandwidth: longRun.bandwidth } : {},
    writerFor(solver) {
      const { bread, k } = solver;
      const [writeMeat, half] = [meatOf(solver), new Float64Array(k * k)];
      return (out) => {
        writeMeat(out);
        multiplyByTranspose(multiply(bread, out, half, k), bread, out, k);
      };
    },
  };
}
