import { InputError, parseMethod, show, suggest, type Candidate, type Kit } from '@lagkit/core';
import type { Command } from 'commander';
import { addAnalysisFlags, analyse, type AnalysisFlags } from '../analysis.js';
import { addRequestFlags, collect, toNumber } from '../flags.js';
import { addRoleFlags } from '../roles.js';

interface CalibrateFlags extends AnalysisFlags {
  readonly pipeline?: string[];
  readonly generator?: string;
  readonly runs?: number;
}

/** A plus sign before a method's id, and not one inside a number such as 1e+3. */
const JOIN = /\+(?=\s*[a-z])/i;

/** "iid + percentile": a resampler, an interval method or both, in any order. */
function candidateOf(kit: Kit, text: string): Candidate {
  if (text.trim() === 'default') return {};
  const methods = kit.list().filter(({ role }) => role === 'resampler' || role === 'interval');
  const candidate: Record<string, string> = {};
  for (const part of text.split(JOIN)) {
    const { id } = parseMethod(part);
    const role = methods.find((method) => method.id === id)?.role;
    if (!role || role in candidate) {
      throw new InputError({
        code: role ? 'BAD_OPTION' : 'UNKNOWN_METHOD',
        message: `The pipeline ${show(text)} names ${role ? `more than one ${role}` : `${show(id)}, which is no resampler or interval method`}.`,
        hint: `Write it as "iid+percentile", or "default". ${suggest(
          id,
          methods.map((method) => method.id),
          'ids',
        )}`,
      });
    }
    candidate[role] = part;
  }
  return candidate;
}

export function calibrateCommand(program: Command): void {
  const command = program
    .command('calibrate')
    .description('how often an interval would be right on data like these')
    .optionsGroup('Calibration:')
    .option('--pipeline <methods>', 'one to compare, as "iid+percentile" or "default"; repeatable', collect)
    .option('--generator <resampler>', 'what simulates the series (default: one that suits them)')
    .option('--runs <count>', 'how many series to simulate (default: 1000)', toNumber);
  addAnalysisFlags(addRoleFlags(addRequestFlags(command))).action((file: string, flags: CalibrateFlags) =>
    analyse(file, flags, (kit, series, { interval, ...request }) => {
      const { pipeline = [], generator, runs } = flags;
      const named = pipeline.map((text) => candidateOf(kit, text));
      // Methods named by flags of their own make one more pipeline, or one for each --interval.
      const { resampler } = flags;
      const flagged = [interval].flat().map((each) => ({ resampler, interval: each as string | undefined }));
      const pipelines = named.length > 0 && !resampler && !interval ? named : [...flagged, ...named];
      return kit.calibrate(series, { ...request, resampler: undefined, pipelines, generator, runs });
    }),
  );
}
