import type { Command } from 'commander';

export function newPluginCommand(program: Command): void {
  program.command('new-plugin').description('a working plugin to start from');
}
