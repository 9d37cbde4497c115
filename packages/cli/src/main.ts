import { isLagkitError } from '@lagkit/core';
import { printable } from '@lagkit/report';
import { Command, CommanderError } from 'commander';
import manifest from '../package.json' with { type: 'json' };
import { batchCommand } from './commands/batch.js';
import { calibrateCommand } from './commands/calibrate.js';
import { ciCommand } from './commands/ci.js';
import { describeCommand } from './commands/describe.js';
import { fitCommand } from './commands/fit.js';
import { forecastCommand } from './commands/forecast.js';
import { inspectCommand } from './commands/inspect.js';
import { listCommand } from './commands/list.js';
import { newPluginCommand } from './commands/new-plugin.js';
import { runCommand } from './commands/run.js';
import { testCommand } from './commands/test.js';
import { trendCommand } from './commands/trend.js';
import { workerCommand } from './commands/worker.js';

const COMMANDS = [
  trendCommand,
  ciCommand,
  fitCommand,
  forecastCommand,
  testCommand,
  calibrateCommand,
  runCommand,
  batchCommand,
  workerCommand,
  inspectCommand,
  listCommand,
  describeCommand,
  newPluginCommand,
];

const EXIT = { ok: 0, ours: 1, input: 2 };

function exitCodeOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.ok : EXIT.input;
  if (!isLagkitError(error)) {
    console.error('lagkit met a fault of its own. Please report it:\n', error);
    return EXIT.ours;
  }
  process.stderr.write(`error [${error.code}]: ${printable(error.message)}\n${printable(error.hint)}\n`);
  return error.name === 'InputError' ? EXIT.input : EXIT.ours;
}

/** Runs the command on its arguments, and returns the exit code. */
export async function main(args: readonly string[]): Promise<number> {
  // A reader such as `head` may close the pipe before all is written.
  process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
  const program = new Command('lagkit')
    .description('Honest error bars for time series.')
    .version(manifest.version)
    .configureOutput({ outputError: (text, write) => write(text.split('\n').map(printable).join('\n')) })
    .exitOverride();
  for (const add of COMMANDS) add(program);
  try {
    await program.parseAsync(args, { from: 'user' });
    return EXIT.ok;
  } catch (error) {
    return exitCodeOf(error);
  }
}
