import {
  parseMethod,
  requireAtMostOne,
  timeAt,
  transformSeries,
  type MethodSpec,
  type Series,
  type Transform,
} from '@lagkit/core';
import type { Command } from 'commander';
import { addAnalysisFlags, analyse, type AnalysisFlags } from '../analysis.js';
import { addRequestFlags, numberOrText } from '../flags.js';

interface TrendFlags extends AnalysisFlags {
  readonly bandwidth?: number | string;
  readonly seasonal?: string;
  readonly from?: number | string;
  readonly to?: number | string;
}

/** The times of the first and last observation. */
function observedEnds({ columns: [values], slots, time }: Series): (number | string)[] {
  const rows = [values.findIndex(Number.isFinite), values.findLastIndex(Number.isFinite)];
  return rows.map((row) => (time ? timeAt(time, slots[Math.max(0, row)]) : row + 1));
}

/** The estimator that `--estimator` names, by default the kernel trend, with the shortcut flags as its options. */
function trendEstimator(flags: TrendFlags, series: Series): MethodSpec<'estimator'> {
  const { id, options } = parseMethod(flags.estimator ?? 'kernel-trend');
  const { from, to, bandwidth } = flags;
  let change: (number | string)[] | undefined;
  if (from !== undefined || to !== undefined) {
    const differences = (flags.transform ?? []).filter((name): name is Transform => name === 'diff');
    const [first, last] = observedEnds(transformSeries(series, differences));
    change = [from ?? first, to ?? last];
  }
  requireAtMostOne('lagkit trend', { '--bandwidth': bandwidth, h: options.h });
  requireAtMostOne('lagkit trend', { '--seasonal': flags.seasonal, seasonal: options.seasonal });
  requireAtMostOne('lagkit trend', { '--from or --to': change, change: options.change });
  const seasonal = flags.seasonal ?? (flags.estimator === undefined ? 'auto' : undefined);
  return { id, options: { h: bandwidth, seasonal, change, ...options } };
}

export function trendCommand(program: Command): void {
  const command = program
    .command('trend')
    .description('a smooth trend with its band')
    .optionsGroup('Trend:')
    .option('--from <time>', 'report the change from this time (default: the start)', numberOrText)
    .option('--to <time>', 'to this time (default: the end)', numberOrText)
    .option(
      '--bandwidth <h>',
      'half the window as a fraction of the span, or a rule such as mcv',
      numberOrText,
    )
    .option('--seasonal <choice>', 'auto (the default), none, or "seasonal-fourier(period=12)"');
  addAnalysisFlags(addRequestFlags(command)).action((file: string, flags: TrendFlags) =>
    analyse(file, flags, (kit, series, request) =>
      kit.infer(series, { ...request, estimator: trendEstimator(flags, series) }),
    ),
  );
}
