import type { Command } from 'commander';
import { addAnalysisFlags, analyse, type AnalysisFlags } from '../analysis.js';
import { addRequestFlags } from '../flags.js';
import { addRoleFlags } from '../roles.js';

export function ciCommand(program: Command): void {
  const command = program.command('ci').description('an interval for any estimator; by default the mean');
  addAnalysisFlags(addRoleFlags(addRequestFlags(command))).action((file: string, flags: AnalysisFlags) =>
    analyse(file, flags, (kit, series, request) => kit.infer(series, request)),
  );
}
