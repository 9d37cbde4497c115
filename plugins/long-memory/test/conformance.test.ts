import { test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import intervals from '@lagkit/intervals';
import longMemory from '@lagkit/long-memory';
import { conformanceChecks } from '@lagkit/testkit';

const fit = { verb: 'fit', alternatives: { d: 0.1 } } as const;
const few = { request: { replicates: 39 } };
const usage = { 'arfima-ml': fit, 'arfima-css': fit, 'arfima-whittle': fit, gph: few, 'local-whittle': few };

for (const { name, run } of conformanceChecks(longMemory, { plugins: [blocks, intervals], usage }))
  test(name, run);
