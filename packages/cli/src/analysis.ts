import type { Kit, Result, Series } from '@lagkit/core';
import type { Command } from 'commander';
import { requestOf, type RequestFlags } from './flags.js';
import { addInputFlags, type InputFlags } from './input.js';
import { addOutputFlags, checkOutputFlags, emit, reportRequest, type OutputFlags } from './output.js';
import { withProgress } from './progress.js';
import { readWithRoles } from './role-columns.js';
import { withRoles, type RoleFlags } from './roles.js';
import { save } from './saved-file.js';
import { addKitFlags, withKit, type KitFlags } from './with-kit.js';

export type AnalysisFlags = InputFlags &
  RequestFlags &
  OutputFlags &
  KitFlags &
  RoleFlags & { readonly save?: string };

/** Adds the flags that every command which analyses a file shares. */
export function addAnalysisOptions(command: Command): Command {
  addOutputFlags(addInputFlags(command)).option(
    '--save <file.json>',
    'also store the pipeline, for `lagkit run`',
  );
  return addKitFlags(command);
}

/** Adds those, and the file. */
export function addAnalysisFlags(command: Command): Command {
  return addAnalysisOptions(command.argument('<file>', 'the data, or - for standard input'));
}

/** Reads the file, hands it to one of the kit's verbs with the flags' request, and prints the result. */
export async function analyse(
  file: string,
  flags: AnalysisFlags,
  perform: (kit: Kit, series: Series, request: Record<string, unknown>) => Promise<Result>,
): Promise<void> {
  checkOutputFlags(flags);
  const { reading, roles } = await readWithRoles(file, flags);
  const { series } = reading;
  const result = await withKit(flags, (kit) =>
    withProgress('replicates', (onProgress) =>
      perform(kit, series, {
        ...withRoles(kit, requestOf(flags), roles),
        ...reportRequest(flags),
        onProgress,
      }),
    ),
  );
  await emit({ ...result, warnings: [...reading.warnings, ...result.warnings] }, series, flags);
  if (flags.save !== undefined)
    await save(flags.save, result.pipeline, { ...flags, column: flags.column ?? [...series.names] }, file);
}
