import type { Command } from 'commander';
import { addAnalysisFlags, analyse, type AnalysisFlags } from '../analysis.js';
import { addRequestFlags } from '../flags.js';
import { addRoleFlags } from '../roles.js';

export function testCommand(program: Command): void {
  const command = program.command('test').description('a hypothesis test');
  addRequestFlags(command, ['test', 'estimator', 'resampler', 'level', 'replicates', 'seed', 'transform']);
  addAnalysisFlags(addRoleFlags(command)).action((file: string, flags: AnalysisFlags) =>
    analyse(file, flags, (kit, series, request) => kit.test(series, request as { test: string })),
  );
}
