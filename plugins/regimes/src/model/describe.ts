import type { Context, Details } from '@lagkit/core';
import { emptySwitching } from '../chain/switching.js';
import type { Path } from './path.js';

/** A regime that holds fewer observations than this is more likely an outlier, or an accident, than a regime. */
const FEW = 10;

/** Smooths the fitted path, warns of a regime that is hardly seen, and returns the facts about the regimes. */
export function describeRegimes({ filter, model }: Path, warn: Context<object>['warn']): () => Details {
  const { regimes, count, regime } = model.states;
  const { n } = filter;
  const [filtered, smoothed] = [0, 1].map(() => new Float64Array(n * regimes));
  filter.run();
  filter.smooth(emptySwitching(model.states, filter.x.length), smoothed);
  for (let t = 0; t < n; t++)
    for (let s = 0; s < count; s++) filtered[t * regimes + regime[s]] += filter.filtered[t * count + s];

  const each = Array.from({ length: regimes }, (_, r) => r);
  const over = (table: Float64Array, r: number): number[] =>
    Array.from({ length: n }, (_, t) => Math.min(1, table[t * regimes + r]));
  for (const r of each) {
    const held = over(smoothed, r).reduce((a, b) => a + b);
    if (held >= FEW) continue;
    warn(
      'FEW_OBSERVATIONS',
      `Regime ${r} holds only about ${held.toFixed(1)} observations, too few to estimate it. It may be fitting outliers; try fewer regimes.`,
    );
  }

  const curves = (table: Float64Array) => ({
    observation: Array.from({ length: n }, (_, t) => model.roles.firstRow + t + 1),
    ...Object.fromEntries(each.map((r) => [`regime${r}`, over(table, r)])),
  });
  return () => {
    const transitions = each.map((i) =>
      each.map((j) => Math.max(0, filter.model.transitions[i * regimes + j])),
    );
    return {
      transitions,
      durations: each.map((r) => 1 / (1 - transitions[r][r])),
      smoothed: curves(smoothed),
      filtered: curves(filtered),
    };
  };
}
