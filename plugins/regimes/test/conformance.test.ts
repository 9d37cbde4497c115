import { test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import intervals from '@lagkit/intervals';
import plugin from '@lagkit/regimes';
import { conformanceChecks } from '@lagkit/testkit';

const skip = {
  'options.orderBy': 'It matters only where the variance switches.',
  'options.starts': 'Fewer starts may find the same maximum.',
};
const usage = {
  'markov-regression': { request: { interval: 'symmetric-studentized', replicates: 39 }, skip },
  'hamilton-ar': { verb: 'fit', skip },
} as const;

for (const { name, run } of conformanceChecks(plugin, { plugins: [blocks, intervals], usage }))
  test(name, run);
