import type { Command } from 'commander';
import { addAnalysisFlags, analyse } from '../analysis.js';
import { addRequestFlags, toNumber } from '../flags.js';
import { addRoleFlags } from '../roles.js';
import { addModelFlags, withModel, type ModelFlags } from './fit.js';

interface ForecastFlags extends ModelFlags {
  readonly horizon?: number;
}

/** The levels of a chart, unless others are asked for. */
const FAN = [0.95, 0.8, 0.5];

export function forecastCommand(program: Command): void {
  const command = program
    .command('forecast')
    .description('the next values, with prediction intervals')
    .optionsGroup('Forecast:')
    .option('--horizon <steps>', 'how many steps to look ahead (default: 10)', toNumber);
  addAnalysisFlags(addRoleFlags(addRequestFlags(addModelFlags(command)))).action(
    (file: string, flags: ForecastFlags) =>
      analyse(file, flags, (kit, series, request) =>
        kit.forecast(series, {
          ...(flags.report !== undefined && { level: FAN }),
          ...withModel(request, flags, series),
          horizon: flags.horizon,
        }),
      ),
  );
}
