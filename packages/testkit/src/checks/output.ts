import type { Result } from '@lagkit/core';
import { demand, numbersOf, type Rule } from './rule.js';

function demandPlainJson(value: unknown, path: string): void {
  demand(!Number.isNaN(value), `${path} is NaN.`);
  demand(!ArrayBuffer.isView(value), `${path} is a typed array, which JSON does not keep as a list.`);
  if (typeof value !== 'object' || value === null) return;
  for (const [key, entry] of Object.entries(value)) demandPlainJson(entry, `${path}.${key}`);
}

/** Demands plain JSON with no NaN, and numbers that lie where numbers of their kind can. */
export function demandSound(result: Result, label: string): void {
  demandPlainJson(result, label);
  for (const { name, se = 0, pValue = 0 } of result.estimates) {
    demand(se >= 0, `${label}: the standard error of "${name}" is ${se}.`);
    demand(pValue >= 0 && pValue <= 1, `${label}: the p-value of "${name}" is ${pValue}.`);
  }
}

export const outputRules: Rule[] = [
  {
    id: 'output',
    name: 'gives plain JSON with no NaN, and ordered limits',
    check: ({ first }) => demandSound(first, 'result'),
  },
  {
    id: 'levels',
    name: 'nests its intervals by level',
    applies: ({ info }) => info.role === 'interval',
    async check({ run }) {
      const [narrow, wide] = [await run({ request: { level: 0.6 } }), await run({ request: { level: 0.9 } })];
      demand(numbersOf(narrow) !== numbersOf(wide), 'The level has no effect.');
      narrow.estimates.forEach(({ name, lower = NaN, upper = NaN }, j) => {
        const outer = wide.estimates[j];
        demand(
          !(lower < Number(outer.lower) || upper > Number(outer.upper)),
          `The 60% interval of "${name}" leaves the 90% one.`,
        );
      });
    },
  },
];
