import { parseMethod, requireAtMostOne, type MethodSpec, type Series } from '@lagkit/core';
import { InvalidArgumentError, type Command } from 'commander';
import { addAnalysisFlags, analyse, type AnalysisFlags } from '../analysis.js';
import { addRequestFlags, toNumber } from '../flags.js';
import { addRoleFlags } from '../roles.js';

export interface ModelFlags extends AnalysisFlags {
  readonly lags?: number[];
  readonly order?: number;
  readonly maxLag?: number;
}

/** "1-3,12" is 1, 2, 3 and 12. */
function toLags(text: string): number[] {
  return text.split(',').flatMap((part) => {
    const [, first, last = first] = /^\s*(\d{1,4})(?:-(\d{1,4}))?\s*$/.exec(part) ?? [];
    if (!(Number(first) <= Number(last)))
      throw new InvalidArgumentError('Write the lags as 1,2,12 or 1-4,12.');
    return Array.from({ length: Number(last) - Number(first) + 1 }, (_, i) => Number(first) + i);
  });
}

/** Adds the shortcuts that say which autoregression to fit. */
export function addModelFlags(command: Command): Command {
  return command
    .optionsGroup('Model:')
    .option('--lags <lags>', 'use just these lags, such as 1-3,12', toLags)
    .option('--order <p>', 'use all lags up to this one; 0 is white noise', toNumber)
    .option('--max-lag <lag>', 'search the subsets of the lags up to this one', toNumber);
}

/** The request, with the shortcuts as options of the estimator that it names, or of one that suits them. */
export function withModel(request: Record<string, unknown>, flags: ModelFlags, series: Series): object {
  const { lags, order, maxLag } = flags;
  const [shortcut] = Object.entries({ lags, order, maxLag }).filter(([, value]) => value !== undefined);
  if (!shortcut) return request;
  const [name, value] = shortcut;
  const fitter = series.columns.length === 1 ? 'subset-burg' : 'subset-vieira-morf';
  const named = request.estimator ?? (name === 'maxLag' ? 'subset-search' : fitter);
  const { id, options } = typeof named === 'string' ? parseMethod(named) : (named as MethodSpec);
  requireAtMostOne('The model', {
    '--lags': lags,
    '--order': order,
    '--max-lag': maxLag,
    [`${name} in --estimator`]: options[name],
  });
  return { ...request, estimator: { id, options: { ...options, [name]: value } } };
}

export function fitCommand(program: Command): void {
  const command = program
    .command('fit')
    .description('a model; by default the autoregression on the best lags');
  addAnalysisFlags(
    addRoleFlags(addRequestFlags(addModelFlags(command), ['estimator', 'seed', 'transform'])),
  ).action((file: string, flags: ModelFlags) =>
    analyse(file, flags, (kit, series, request) => kit.fit(series, withModel(request, flags, series))),
  );
}
