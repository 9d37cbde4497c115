import { capability, option, type Sample, type ShockModel, type TestInput } from '@lagkit/core';
import { dot, mean } from '@lagkit/numerics';

export const lagsOption = (description: string) => option.integer(description, { min: 1, max: 1000 });

/** A statistic of each series of a model's shocks, under a name that says which where there are several. */
export function onShocks({ series, fit }: TestInput) {
  const model: ShockModel = capability(fit, 'shockModel')();
  const { shocks, columns } = model;
  // The model starts as that of the data, which are the first sample.
  const refit = (sample: Sample): boolean => sample === series || model.refit(sample);
  return {
    model,
    refit,
    n: model.rows.length,
    each: (name: string, statistic: (u: Float64Array) => number) => ({
      names: columns.map((column) => (columns.length > 1 ? `${name} (${series.names[column]})` : name)),
      compute(sample: Sample, out: Float64Array): void {
        if (!refit(sample)) return;
        for (let j = 0; j < shocks.length; j++) out[j] = statistic(shocks[j]);
      },
    }),
  };
}

export function centre(u: Float64Array, out: Float64Array): Float64Array {
  const level = mean(u);
  for (let t = 0; t < u.length; t++) out[t] = u[t] - level;
  return out;
}

/** Writes u^2 over its mean, less 1. It is NaN where the squares differ by rounding alone. */
export function centredSquares(u: Float64Array, out: Float64Array): Float64Array {
  const level = dot(u, u) / u.length;
  for (let t = 0; t < u.length; t++) out[t] = (u[t] * u[t]) / level - 1;
  return dot(out, out) > 1e-20 * u.length ? out : out.fill(NaN);
}

export const EQUAL_SIZES = [
  'the residuals all have one size',
  'Check that this is the right column.',
] as const;
