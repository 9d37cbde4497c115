import { InputError, option } from '@lagkit/core';
import { evenlySpaced, mean, variance } from '@lagkit/numerics';
import { SizeRule } from './size-rule.js';

const firstLeast = (values: readonly number[]): number => values.indexOf(Math.min(...values));

const tooFewSizes = (id: string, needed: number, found: number) =>
  new InputError({
    code: 'TOO_SHORT',
    message: `${id} needs ${needed} sizes to compare, but has ${found}.`,
    hint: 'Give m as a number, or change the options of the rule.',
  });

export const selectMVolatility = SizeRule.define({
  id: 'select-m-volatility',
  summary: 'The m about which the critical value varies least.',
  source: 'Politis, Romano and Wolf (1999)',
  options: {
    grid: option
      .integer(
        'The m to try. By default up to 15, from half to twice the square root of n for windows, and from n^(1/2) to n^(3/4) for rows.',
        {
          min: 2,
          max: 20_000_000,
        },
      )
      .list({ min: 3, max: 500 }),
    k: option
      .integer('The neighbours on each side that enter the standard deviation.', { min: 1, max: 100 })
      .default(2),
  },
  prepare({ n, smallest, largest, kind, options }) {
    const { k } = options;
    const from = Math.max(smallest, Math.sqrt(n) / (kind === 'windows' ? 2 : 1));
    const to = Math.min(
      largest,
      Math.max(from + 2 * k + 1, kind === 'windows' ? 2 * Math.sqrt(n) : n ** 0.75),
    );
    const grid = [...new Set(options.grid ?? evenlySpaced(from, to, 15).map(Math.round))].sort(
      (a, b) => a - b,
    );
    if (grid.length <= 2 * k) throw tooFewSizes('select-m-volatility', 2 * k + 1, grid.length);
    return {
      async choose({ level, lawsAt }) {
        const critical: number[][] = [];
        for (const m of grid) critical.push((await lawsAt(m)).map((law) => law.quantile(level)));
        // Each parameter's critical values are taken relative to their mean, so that its units do not count.
        const curves = critical[0].map((_, j) => Float64Array.from(critical, (values) => values[j]));
        const candidates = grid.slice(k, -k);
        const volatility = candidates.map((_, i) =>
          curves.reduce(
            (sum, curve) => sum + Math.sqrt(variance(curve.subarray(i, i + 2 * k + 1))) / (mean(curve) || 1),
            0,
          ),
        );
        return {
          m: candidates[firstLeast(volatility)],
          details: { choiceOfM: { m: candidates, volatility } },
        };
      },
    };
  },
});

export const selectMBickelSakov = SizeRule.define({
  id: 'select-m-bickel-sakov',
  summary: 'Of the sizes q^j n, the one whose resampling law is nearest to that of the next smaller.',
  source: 'Bickel and Sakov (2008)',
  options: { q: option.number('The ratio of one size to the last.', { min: 0.1, max: 0.95 }).default(0.75) },
  prepare({ n, smallest, largest, kind, options: { q }, warn }) {
    // Long windows overlap so much that they agree with one another whatever the truth.
    const most = kind === 'windows' ? n / 4 : largest;
    const sizes = new Set<number>();
    for (let j = 0; q ** j * n > smallest - 1; j++) sizes.add(Math.ceil(q ** j * n - 1e-9));
    const grid = [...sizes].filter((m) => m <= most && m >= smallest);
    if (grid.length < 2) throw tooFewSizes('select-m-bickel-sakov', 2, grid.length);
    return {
      async choose({ stepwise, lawsAt }) {
        if (stepwise) {
          warn(
            'NOISY_CHOICE',
            'This criterion moves in steps that change with m, which misleads select-m-bickel-sakov. Prefer a fixed m.',
          );
        }
        const distance: number[] = [];
        let larger = await lawsAt(grid[0]);
        for (const m of grid.slice(1)) {
          const smaller = await lawsAt(m);
          distance.push(Math.max(...larger.map((law, j) => law.kolmogorovDistance(smaller[j]))));
          larger = smaller;
        }
        const choiceOfM = { m: grid.slice(0, -1).reverse(), distance: distance.toReversed() };
        return { m: grid[firstLeast(distance)], details: { choiceOfM } };
      },
    };
  },
});
