import { InputError, openPipeline, show, type Result } from '@lagkit/core';
import type { Command } from 'commander';
import { addAnalysisOptions, analyse, type AnalysisFlags } from '../analysis.js';
import { addRequestFlags } from '../flags.js';
import { loadSaved } from '../saved-file.js';

export function runCommand(program: Command): void {
  const command = program
    .command('run')
    .description('a saved pipeline or result, again or on other data')
    .argument('<saved.json>', 'written by --save or --json, or by hand')
    .argument('[file]', 'the data, or - for standard input (default: the file that --save recorded)');
  addAnalysisOptions(addRequestFlags(command, ['level', 'replicates', 'seed'])).action(
    (path: string, given: string | undefined, flags: AnalysisFlags) => {
      const { saved, file: recorded, reading } = loadSaved(path);
      openPipeline(saved);
      const file = given ?? recorded;
      if (file === undefined) {
        throw new InputError({
          code: 'NO_DATA',
          message: `${show(path)} does not say which file it was run on.`,
          hint: `Name the data after it: lagkit run ${path} FILE`,
        });
      }
      // A result knows the columns that it came from.
      const columns = (saved as Partial<Result>).data?.columns;
      const column = Array.isArray(columns) ? columns.map(String) : undefined;
      return analyse(file, { column, ...reading, ...flags }, (kit, series, changes) =>
        kit.run(series, saved, changes),
      );
    },
  );
}
