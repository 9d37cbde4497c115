import { test } from '@jest/globals';
import intervals from '@lagkit/intervals';
import regression from '@lagkit/regression';
import { conformanceChecks } from '@lagkit/testkit';
import plugin from '@lagkit/volatility';
import { examplePath, readColumns } from '../../../test/support';

const data = readColumns(examplePath('dem2gbp')).ret.slice(0, 250);
const fit = { verb: 'fit', data } as const;
const longMemory = { ...fit, skip: { 'options.restart': 'It changes refits, not the fit.' } };
const usage = {
  garch: {
    data,
    request: { interval: 'symmetric-studentized', replicates: 39 },
  },
  gjr: fit,
  aparch: fit,
  egarch: { ...fit, skip: { scale: 'omega gains (1 - beta) log c^2, as the test of units checks.' } },
  figarch: longMemory,
  hygarch: longMemory,
};

for (const { name, run } of conformanceChecks(plugin, { plugins: [regression, intervals], usage }))
  test(name, run);
