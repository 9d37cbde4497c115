import type { Command } from 'commander';

export function forecastCommand(program: Command): void {
  program.command('forecast').description('the next values, with prediction intervals');
}
