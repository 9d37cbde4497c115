import { drawSeed, InputError, openPipeline, show } from '@lagkit/core';
import { existsSync } from 'node:fs';
import { writeWhole } from '../output.js';
import { readJson } from '../saved-file.js';
import { sizeOf } from './journal.js';

/** All that decides what a batch writes for a series. */
export interface Plan {
  readonly format: 1;
  readonly pipeline: Readonly<Record<string, unknown>>;
  readonly input: object;
  readonly layout: 'csv' | 'jsonl';
}

const seeded = (plan: Plan, seed: unknown = drawSeed()): Plan => ({
  ...plan,
  pipeline: { ...plan.pipeline, seed: plan.pipeline.seed ?? seed },
});

const factsOf = ({ pipeline, input, layout }: Plan): Record<string, unknown> => ({
  ...input,
  ...pipeline,
  layout,
});

/**
 * Gives the plan its seed, and stores it beside the output. On resuming, the stored plan gives the seed, and must
 * agree in all else, so that one file never mixes two pipelines.
 */
export async function settlePlan(plan: Plan, output: string | undefined, resume = false): Promise<Plan> {
  if (output === undefined) {
    if (!resume) return seeded(plan);
    throw new InputError({
      code: 'CANNOT_RESUME',
      message: '--resume goes on with a file, and none is named.',
      hint: 'Run the batch with --output FILE, and repeat that with --resume.',
    });
  }
  const path = `${output}.pipeline.json`;
  if (sizeOf(output) === 0) {
    const settled = seeded(plan);
    await writeWhole(path, `${JSON.stringify(settled, null, 2)}\n`);
    return settled;
  }
  if (!resume || !existsSync(path)) {
    throw new InputError({
      code: resume ? 'CANNOT_RESUME' : 'OUTPUT_EXISTS',
      message: `${show(output)} already exists${resume ? `, but ${show(path)}, which says how it was made, does not` : ''}.`,
      hint: `${resume ? 'Remove it' : 'Add --resume to finish it, or remove it'}, or choose another path.`,
    });
  }
  const stored = readJson(path) as Plan;
  const settled = seeded(plan, openPipeline(stored).seed);
  const [before, now] = [factsOf(stored), factsOf(settled)];
  const changed = Object.keys({ ...before, ...now }).find(
    (key) => JSON.stringify(before[key]) !== JSON.stringify(now[key]),
  );
  if (changed === undefined) return settled;
  throw new InputError({
    code: 'CANNOT_RESUME',
    message: `${show(output)} was begun with ${changed} ${JSON.stringify(before[changed]) ?? 'left out'}, and now it is ${JSON.stringify(now[changed]) ?? 'left out'}.`,
    hint: 'Repeat the first command with --resume added, or write to a new file.',
  });
}
