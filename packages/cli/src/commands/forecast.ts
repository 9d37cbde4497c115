import type { Command } from 'commander';
import { addAnalysisFlags, analyse } from '../analysis.js';
import { addRequestFlags, toNumber } from '../flags.js';
import { addModelFlags, withModel, type ModelFlags } from './fit.js';

interface ForecastFlags extends ModelFlags {
  readonly horizon?: number;
}

export function forecastCommand(program: Command): void {
  const command = program
    .command('forecast')
    .description('the next values, with prediction intervals')
    .optionsGroup('Forecast:')
    .option('--horizon <steps>', 'how many steps to look ahead (default: 10)', toNumber);
  addAnalysisFlags(addRequestFlags(addModelFlags(command))).action((file: string, flags: ForecastFlags) =>
    analyse(file, flags, (kit, series, request) =>
      kit.forecast(series, { ...withModel(request, flags, series), horizon: flags.horizon }),
    ),
  );
}
