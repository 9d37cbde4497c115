import { dot, type Random } from '@lagkit/numerics';
import { choleskyInPlace, solveLowerTransposed } from '@lagkit/numerics/linalg';
import { hessian, nelderMead } from '@lagkit/numerics/optimize';
import type { Arma } from './arma-filter.js';

/**
 * A family of noise models. Its coordinates are the inverse hyperbolic tangents of the partial autocorrelations and
 * of the moving-average coefficient, so that every point is stationary and invertible.
 */
interface Family {
  readonly model: (partials: number[]) => Arma;
  /** Where to search from. A moving average can hide a slow component, which is a second local optimum. */
  readonly starts: readonly number[][];
}

export const FAMILIES = {
  ar1: { model: ([a]) => ({ ar1: a, ar2: 0, ma: 0 }), starts: [[0.3]] },
  ar2: { model: ([a, b]) => ({ ar1: a * (1 - b), ar2: b, ma: 0 }), starts: [[0.3, 0]] },
  arma11: {
    model: ([a, ma]) => ({ ar1: a, ar2: 0, ma }),
    starts: [
      [0.3, 0],
      [1.8, -1.2],
    ],
  },
  arma21: {
    model: ([a, b, ma]) => ({ ar1: a * (1 - b), ar2: b, ma }),
    starts: [
      [0.3, 0, 0],
      [2.2, -0.4, -1.4],
    ],
  },
} satisfies Record<string, Family>;

export type FamilyName = keyof typeof FAMILIES;

interface Candidate {
  readonly model: Arma;
  readonly logWeight: number;
}

const PROPOSALS = 48;
/** Proposals are spread wider than the curvature suggests, to reach into a skewed posterior's tail. */
const SPREAD = 1.3;
/** A family whose best point is this far below the best of all, in log density, has no weight worth sampling. */
const HOPELESS = 15;
const FURTHEST = 9;

/** Importance sampling around a family's mode. The weights are comparable between families. */
function sampleAround(
  cost: (point: number[]) => number,
  family: Family,
  mode: number[],
  random: Random,
): Candidate[] {
  const k = mode.length;
  const factor = hessian(cost, mode, 0.01);
  if (!choleskyInPlace(factor, k))
    factor.fill(0).forEach((_, at) => (factor[at] = at % (k + 1) === 0 ? 3 : 0));
  let logVolume = k * Math.log(SPREAD * Math.sqrt(2 * Math.PI));
  for (let i = 0; i < k; i++) logVolume -= Math.log(factor[i * k + i]);

  const step = new Float64Array(k);
  return Array.from({ length: PROPOSALS }, () => {
    random.fillNormal(step);
    const distance = dot(step, step) / 2;
    solveLowerTransposed(factor, k, step);
    const point = mode.map((x, i) => x + SPREAD * step[i]);
    return { model: family.model(point.map(Math.tanh)), logWeight: logVolume + distance - cost(point) };
  });
}

/**
 * Equally weighted draws from the posterior over noise models, with the families equally likely and flat priors on
 * their coefficients; and the best-supported single model. `misfit` is minus the log-likelihood.
 */
export function noisePosterior(
  misfit: (model: Arma) => number,
  names: readonly FamilyName[],
  count: number,
  random: Random,
): { draws: Arma[]; family: FamilyName; mode: Arma } | undefined {
  const optima = names.map((name) => {
    const family: Family = FAMILIES[name];
    const cost = (point: number[]): number => {
      if (point.some((x) => Math.abs(x) > FURTHEST)) return Infinity;
      const partials = point.map(Math.tanh);
      return partials.reduce((sum, r) => sum - Math.log((1 - r * r) / 2), misfit(family.model(partials)));
    };
    const [best] = family.starts
      .map((start) => nelderMead(cost, start, { tolerance: 0.02 }))
      .sort((a, b) => a.value - b.value);
    return { name, family, cost, ...best };
  });
  const least = Math.min(...optima.map(({ value }) => value));
  const sampled = optima
    .filter(({ value }) => value < least + HOPELESS)
    .map((optimum) => ({
      ...optimum,
      candidates: sampleAround(optimum.cost, optimum.family, optimum.point, random),
    }));

  const weightOf = ({ logWeight }: Candidate): number => Math.exp(logWeight + least);
  const weightOfAll = (candidates: Candidate[]): number =>
    candidates.reduce((sum, each) => sum + weightOf(each), 0);
  const candidates = sampled.flatMap((each) => each.candidates);
  const total = weightOfAll(candidates);
  if (!(total > 0 && total < Infinity)) return undefined;

  // Systematic resampling: one draw at each of `count` evenly spaced points of the cumulative weight.
  const draws: Arma[] = [];
  let cumulative = 0;
  for (const candidate of candidates) {
    cumulative += (count * weightOf(candidate)) / total;
    while (draws.length + 0.5 < cumulative) draws.push(candidate.model);
  }
  const [{ name, family, point }] = sampled.sort(
    (a, b) => weightOfAll(b.candidates) - weightOfAll(a.candidates),
  );
  return { draws, family: name, mode: family.model(point.map(Math.tanh)) };
}
