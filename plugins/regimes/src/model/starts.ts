import { InputError, show } from '@lagkit/core';
import { dot, mean, randomStreams, variance } from '@lagkit/numerics';
import { leastSquares, GrowingQr } from '@lagkit/numerics/linalg';
import type { Path } from './path.js';

/** The regression with one regime. */
function pooledFit({ filter: { y, x }, model: { roles } }: Path) {
  const constant = roles.intercept ? [new Float64Array(y.length).fill(1)] : [];
  const design = [...constant, ...x];
  const redundant = new GrowingQr(y.length, design.length + 1).factorise([...design, y]) - constant.length;
  const fit =
    design.length > 0 ? leastSquares(design)?.fit(y) : { coefficients: y.slice(0, 0), residuals: y };
  if (fit && redundant < 0)
    return { slopes: fit.coefficients.slice(constant.length), residuals: fit.residuals };
  throw new InputError({
    code: 'COLLINEAR_COLUMNS',
    message: `${show((roles.regressors[redundant] ?? roles.response).name)} is a linear combination of the other terms.`,
    hint: 'Leave out a regressor or a lag.',
  });
}

/** The rows, in as many groups of equal size as there are regimes, by ascending key. */
function split(key: Float64Array, regimes: number): number[][] {
  const rows = Array.from(key.keys()).sort((a, b) => key[a] - key[b]);
  const edge = (r: number): number => Math.round((r * rows.length) / regimes);
  return Array.from({ length: regimes }, (_, r) => rows.slice(edge(r), edge(r + 1)));
}

/**
 * Places to search from, since the likelihood has several maxima: one that splits the rows by level, one by squared
 * residual, one by time, and others at random about the pooled fit. They depend on the data alone.
 */
export function startsFor(path: Path, count: number): Float64Array[] {
  const { parameters, states } = path.model;
  const { regimes, level } = parameters;
  const { y, x } = path.filter;
  const { slopes, residuals } = pooledFit(path);
  const noise = dot(residuals, residuals) / y.length;
  const random = randomStreams('regime starts');

  /** `persistence` scales the pooled slopes: a switch of level passes for autocorrelation in the pooled fit. */
  function startFrom(groups: readonly number[][], stay: () => number, persistence: number, jitter: number) {
    const theta = new Float64Array(parameters.names.length);
    const stays = groups.map(stay);
    parameters.writeTransitions((i, j) => (i === j ? stays[i] : (1 - stays[i]) / (regimes - 1)), theta);
    const rest = y.map((value, t) =>
      x.reduce((sum, column, j) => sum - persistence * slopes[j] * column[t], value),
    );
    groups.forEach((rows, r) => {
      const pick = (values: Float64Array): Float64Array => Float64Array.from(rows, (t) => values[t]);
      if (level) {
        const common = level[0] === level[1];
        const values = states.depth > 0 ? y : rest;
        theta[level[r]] = mean(common ? values : pick(values)) + jitter * Math.sqrt(noise) * random.normal();
      }
      parameters.slopes.forEach((places, j) => {
        theta[places[r]] = persistence * slopes[j] + (0.02 + 0.3 * jitter) * random.normal();
      });
      const spread = parameters.variance[0] === parameters.variance[1] ? 0.7 * noise : variance(pick(rest));
      theta[parameters.variance[r]] = Math.max(spread, noise / 20) * Math.exp(jitter * random.normal());
    });
    return theta;
  }

  const splits = [y, residuals.map(Math.abs), y.map((_, t) => t), residuals].map((key) =>
    split(key, regimes),
  );
  return Array.from({ length: count }, (_, i) =>
    i < 3
      ? startFrom(splits[i], () => 0.9, i === 0 ? 0.5 : 1, 0)
      : startFrom(
          splits[i % 4],
          () => 1 - 0.7 * random.uniform() ** 2,
          Math.min(1, 2 * random.uniform()),
          0.7,
        ),
  );
}
