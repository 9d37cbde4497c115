import { isLagkitError } from '@lagkit/core';
import { demandSound } from './output.js';
import { demand, mapValues, outcomeOf, type Rule } from './rule.js';

export const awkwardDataRules: Rule[] = [
  {
    id: 'gaps',
    name: 'handles gaps or refuses them',
    async check({ run, data }) {
      const outcome = await outcomeOf(
        run({ data: mapValues(data, (value, row) => (row % 11 === 3 ? NaN : value)) }),
      );
      if (!isLagkitError(outcome)) demandSound(outcome, 'With gaps, result');
      else
        demand(
          outcome.code === 'GAPS_NOT_SUPPORTED',
          `It accepts gaps, but they gave ${outcome.code}: ${outcome.message}`,
        );
    },
  },
  {
    id: 'constant',
    name: 'handles a constant series or refuses it',
    async check({ run, data }) {
      const outcome = await outcomeOf(run({ data: mapValues(data, () => 4) }));
      if (!isLagkitError(outcome)) demandSound(outcome, 'For a constant series, result');
    },
  },
];
