import type { Command } from 'commander';
import { addAnalysisFlags, analyse, type AnalysisFlags } from '../analysis.js';
import { addRequestFlags } from '../flags.js';
import { addRoleFlags } from '../roles.js';

export function fitCommand(program: Command): void {
  const command = program.command('fit').description('a model or a diagnostic, with no interval');
  addAnalysisFlags(addRoleFlags(addRequestFlags(command, ['estimator', 'seed', 'transform']))).action(
    (file: string, flags: AnalysisFlags) =>
      analyse(file, flags, (kit, series, request) => kit.fit(series, request)),
  );
}
