import { InputError } from '@lagkit/core';
import { mean } from '@lagkit/numerics';
import { leastSquares, type LeastSquares } from '@lagkit/numerics/linalg';
import type { Observed } from '../observed.js';

export interface HarmonicModel {
  /** In slots. */
  readonly period: number;
  readonly M: number;
  readonly polynomial: number;
}

/** The powers 0..polynomial of t/n, then cos and sin of each harmonic in turn. */
export function harmonicDesign(
  { slots, n }: Observed,
  { period, M, polynomial }: HarmonicModel,
): Float64Array[] {
  const columns = Array.from({ length: polynomial + 1 }, (_, power) => slots.map((t) => (t / n) ** power));
  for (let j = 1; j <= M; j++) {
    for (const wave of [Math.cos, Math.sin])
      columns.push(slots.map((t) => wave((2 * Math.PI * j * t) / period)));
  }
  return columns;
}

export function informationCriteria(
  mse: number,
  observations: number,
  coefficients: number,
): { aic: number; bic: number } {
  const misfit = observations * Math.log(mse);
  return { aic: misfit + 2 * coefficients, bic: misfit + coefficients * Math.log(observations) };
}

export interface HarmonicFit {
  readonly model: HarmonicModel;
  readonly design: Float64Array[];
  readonly solver: LeastSquares;
  readonly coefficients: Float64Array;
  readonly residuals: Float64Array;
  readonly criteria: { mse: number; aic: number; bic: number };
}

/** A harmonic is unidentified once its variance is this many times what evenly spread observations would give. */
const MOST_INFLATION = 1e4;

/** Undefined if the observed times cannot tell the terms apart. */
export function fitHarmonics(observed: Observed, model: HarmonicModel): HarmonicFit | undefined {
  const design = harmonicDesign(observed, model);
  const count = observed.y.length;
  const solver = count > design.length ? leastSquares(design) : undefined;
  const inflation = (weights: Float64Array): number =>
    (weights.reduce((sum, w) => sum + w * w, 0) * count) / 2;
  if (
    !solver ||
    solver.weights.slice(model.polynomial + 1).some((weights) => inflation(weights) > MOST_INFLATION)
  )
    return undefined;

  const level = mean(observed.y);
  const { coefficients, residuals, rss } = solver.fit(observed.y.map((value) => value - level));
  coefficients[0] += level;
  const mse = rss / count;
  return {
    model,
    design,
    solver,
    coefficients,
    residuals,
    criteria: { mse, ...informationCriteria(mse, count, design.length) },
  };
}

const MOST_HARMONICS = 7;

/** The most harmonics that a period allows: the last must be slower than one cycle in two slots. */
export const harmonicsAllowed = (period: number): number => Math.ceil(period / 2) - 1;

/** The fit with the least BIC, of those with 1 to 7 harmonics. */
export function bestHarmonics(
  observed: Observed,
  period: number,
  polynomial: number,
): HarmonicFit | undefined {
  let best: HarmonicFit | undefined;
  for (let M = 1; M <= Math.min(MOST_HARMONICS, harmonicsAllowed(period)); M++) {
    const fit = fitHarmonics(observed, { period, M, polynomial });
    if (!fit) break;
    if (!best || fit.criteria.bic < best.criteria.bic) best = fit;
  }
  return best;
}

export function unidentified(period: number): InputError {
  return new InputError({
    code: 'SEASON_NOT_IDENTIFIED',
    message: `The observed times cover too little of the cycle of ${Number(period.toPrecision(6))} slots to fit its harmonics.`,
    hint: 'Use fewer harmonics (M), or no seasonal terms if only one season was observed.',
  });
}
