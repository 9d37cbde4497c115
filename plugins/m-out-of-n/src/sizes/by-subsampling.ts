import { InputError, option, show } from '@lagkit/core';
import { centred, dot, evenlySpaced, mean } from '@lagkit/numerics';
import { leastSquares } from '@lagkit/numerics/linalg';
import { SizeRule } from './size-rule.js';

/** Where the least-squares parabola through (m, error) is lowest on [1, the largest m]. It may be concave. */
export function parabolaMinimum(grid: readonly number[], errors: readonly number[]): number {
  const powers = [0, 1, 2].map((power) => Float64Array.from(grid, (m) => m ** power));
  const [, b, c] = leastSquares(powers)?.fit(Float64Array.from(errors)).coefficients ?? [];
  const top = Math.max(...grid);
  const vertex = -b / (2 * c);
  const height = (m: number): number => m * (b + c * m);
  // On a flat curve, which rounding would tilt at random, the top stands.
  return [top, 1, ...(vertex > 1 && vertex < top ? [vertex] : [])].reduce((best, m) =>
    height(m) < height(best) - 1e-12 ? m : best,
  );
}

/** Fits best = Omega size^omega with omega kept in [0, 1], and reads it at n. */
export function extrapolateSize(sizes: readonly number[], best: readonly number[], n: number, floor: number) {
  const [x, y] = [sizes, best].map((values) => Float64Array.from(values, Math.log));
  const omega = Math.min(1, Math.max(0, dot(centred(x), y) / dot(centred(x), centred(x))));
  const Omega = Math.exp(mean(y) - omega * mean(x));
  return { m: Math.round(Math.min(Math.max(Omega * n ** omega, floor), n)), omega, Omega };
}

const count = (description: string, max: number) => option.integer(description, { min: 2, max });
const isAscending = (values: readonly number[]): boolean =>
  values.every((x, i) => i === 0 || x > values[i - 1]);

export const selectMSubsampling = SizeRule.define({
  id: 'select-m-subsampling',
  summary: 'Finds the m that covers best on small subsamples, and extrapolates it to n. It is very noisy.',
  source: 'Lee and Yang (2020)',
  options: {
    sizes: count(
      'The sizes of the subsamples, ascending. By default n^0.4 and three times that.',
      100_000,
    ).list({
      min: 2,
      max: 20,
    }),
    grids: count('For each size, three or more m to try. By default six, up to 0.6 of it.', 100_000)
      .list({ min: 3, max: 100 })
      .list({ min: 2, max: 20 }),
    subsamples: count('The number of subsamples.', 100_000).default(100),
    resamples: count('The number of resamples of each.', 100_000).default(100),
    floor: count('The least m to choose.', 20_000_000).default(5),
  },
  prepare({ n, smallest, largest, kind, options, warn }) {
    if (kind !== 'with-replacement') {
      throw new InputError({
        code: 'INCOMPATIBLE_METHODS',
        message: 'select-m-subsampling is for independent rows that are drawn with replacement.',
        hint: 'Use select-m-volatility.',
      });
    }
    const first = Math.max(Math.round(n ** 0.4), 2 * smallest + 4);
    const gridFor = (size: number): number[] => {
      const [from, to] = [Math.max(smallest, 3), Math.max(smallest + 3, 0.6 * size)].map(Math.log);
      return [...new Set(Array.from(evenlySpaced(from, to, 6), (x) => Math.round(Math.exp(x))))];
    };
    const { sizes = [first, 3 * first], grids = sizes.map(gridFor), subsamples, resamples, floor } = options;
    const suits = (size: number, t: number): boolean =>
      size < n && isAscending(grids[t]) && grids[t].every((m) => m >= smallest && m <= size);
    if (grids.length !== sizes.length || !isAscending(sizes) || !sizes.every(suits)) {
      throw new InputError({
        code: 'BAD_OPTION',
        message: `select-m-subsampling cannot use the sizes ${show(sizes)} with the grids ${show(grids)} on ${n} rows.`,
        hint: `Give ascending sizes below ${n}, and for each an ascending grid from at least ${smallest} to at most that size.`,
      });
    }
    warn(
      'NOISY_CHOICE',
      'The m of select-m-subsampling varies between samples by about its own size. Compare a fixed m.',
    );
    return {
      async choose({ level, coverage }) {
        const covered = [...(await coverage({ sizes, grids, resamples }, subsamples))];
        const errors = grids.map(({ length }) =>
          covered.splice(0, length).map((each) => Math.abs(mean(each) - level)),
        );
        const best = grids.map((grid, t) => parabolaMinimum(grid, errors[t]));
        const { m, omega, Omega } = extrapolateSize(sizes, best, n, Math.max(floor, smallest));
        const coverageErrors = sizes.map((size, t) => ({
          size,
          best: best[t],
          m: grids[t],
          error: errors[t],
        }));
        return { m: Math.min(m, largest), details: { omega, Omega, coverageErrors } };
      },
    };
  },
});
