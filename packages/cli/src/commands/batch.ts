import { counted, InputError, openPipeline, type AnyRequest, type Kit, type Progress } from '@lagkit/core';
import { printable } from '@lagkit/report';
import { Option, type Command } from 'commander';
import { openJournal, standardOutput, type Journal } from '../batch/journal.js';
import { csv, jsonLines, type Layout } from '../batch/layouts.js';
import { settlePlan, type Plan } from '../batch/plan.js';
import { sourcesOf, type Source, type SourceFlags } from '../batch/sources.js';
import { addRequestFlags, requestOf, toNumber, type RequestFlags } from '../flags.js';
import { addInputFlags } from '../input.js';
import { withProgress } from '../progress.js';
import { addRoleFlags, withRoles, type RoleFlags } from '../roles.js';
import { loadSaved, readingOf } from '../saved-file.js';
import { addKitFlags, withKit, type KitFlags } from '../with-kit.js';

interface BatchFlags extends SourceFlags, RequestFlags, RoleFlags, KitFlags {
  readonly pipeline?: string;
  readonly fit?: boolean;
  readonly horizon?: number;
  readonly output?: string;
  readonly resume?: boolean;
  readonly csv?: boolean;
}

function planOf(kit: Kit, flags: BatchFlags): Plan {
  const { saved = {}, reading = {} } = flags.pipeline === undefined ? {} : loadSaved(flags.pipeline);
  const { verb, ...stored } = openPipeline(saved);
  const { horizon, group, output } = flags;
  const request = {
    ...stored,
    ...withRoles(kit, requestOf(flags), flags),
    ...(horizon !== undefined && { horizon }),
  };
  return {
    format: 1,
    pipeline: openPipeline({ ...request, verb: flags.fit ? 'fit' : flags.pipeline && verb }),
    // The columns that a pipeline was saved with belong to its own file.
    input: { ...reading, column: undefined, ...readingOf(flags), group },
    layout: flags.csv || /\.csv$/i.test(output ?? '') ? 'csv' : 'jsonl',
  };
}

interface Work {
  readonly files: readonly string[];
  readonly plan: Plan;
  readonly layout: Layout;
  readonly journal: Journal;
}

async function writeAll(kit: Kit, work: Work, onProgress?: (progress: Progress) => void) {
  const { files, plan, layout, journal } = work;
  const tally = { written: 0, failed: 0, warned: 0, earlier: 0 };
  // Until a file is opened, it counts as one series.
  let total = files.length;
  const waiting: Source[] = [];
  async function* unwritten(): AsyncGenerator<Source> {
    for await (const source of sourcesOf(files, plan.input, (count) => (total += count - 1))) {
      if (journal.has(source.name)) tally.earlier++;
      else if (waiting.push(source)) yield source;
    }
  }

  for await (const item of kit.batch(unwritten(), plan.pipeline as AnyRequest)) {
    const [source] = waiting.splice(0, 1);
    const warnings = item.error ? [] : [...source.warnings, ...item.warnings];
    await journal.write(layout.format(item.error ? item : { ...item, warnings }));
    if (journal.abandoned) break;
    tally.written++;
    if (item.error) tally.failed++;
    if (warnings.length > 0) tally.warned++;
    onProgress?.({ done: tally.written, total: total - tally.earlier });
  }
  return tally;
}

async function runBatch(kit: Kit, files: string[], flags: BatchFlags): Promise<void> {
  const { output, resume } = flags;
  const asked = planOf(kit, flags);
  // An empty batch checks the request, before any file is written.
  await kit.batch([], asked.pipeline as AnyRequest).next();
  const plan = await settlePlan(asked, output, resume);
  const layout = plan.layout === 'csv' ? csv : jsonLines;
  const journal = output === undefined ? standardOutput(layout) : await openJournal(output, layout);

  const { written, failed, warned, earlier } = await withProgress('series', (onProgress) =>
    writeAll(kit, { files, plan, layout, journal }, onProgress),
  ).finally(journal.close);
  const before = earlier > 0 ? `, after ${earlier} done earlier` : '';
  const summary = `${written} series${before}: ${counted(failed, 'error')}, ${warned} with warnings. Seed ${plan.pipeline.seed}.`;
  process.stderr.write(`${printable(summary)}\n`);
  if (failed < written || written === 0 || earlier > 0) return;
  throw new InputError({
    code: 'ALL_FAILED',
    message: 'No series gave a result.',
    hint: 'Their rows give the reasons. Try one alone, to see how it is read: lagkit inspect FILE',
  });
}

export function batchCommand(program: Command): void {
  const command = program
    .command('batch')
    .description('one pipeline on many series')
    .argument('<files...>', 'many files, a wide one with a column a series, or a long one with --group')
    .optionsGroup('Batch:')
    .option('--group <column>', 'the column that names the series of a long file')
    .option('--pipeline <saved.json>', 'a saved pipeline to run; other flags replace parts of it')
    .option('--fit', 'fit the estimator, with no interval')
    .option('--horizon <steps>', 'forecast this many steps', toNumber);
  addRequestFlags(command, [
    'test',
    'estimator',
    'resampler',
    'interval',
    'level',
    'replicates',
    'seed',
    'transform',
  ]);
  addInputFlags(addRoleFlags(command))
    .optionsGroup('Output:')
    .option('-o, --output <file>', 'write here, and not to standard output')
    .option('--resume', 'finish the file that an interrupted run left')
    .addOption(new Option('--json', 'one line of JSON a series (the default)').conflicts('csv'))
    .option('--csv', 'CSV, as when the output ends in .csv');
  addKitFlags(command).action((files: string[], flags: BatchFlags) =>
    withKit(flags, (kit) => runBatch(kit, files, flags)),
  );
}
