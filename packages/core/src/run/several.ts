import { InputError } from '../errors.js';
import type { MethodSpec } from '../methods/method.js';
import { formatMethod } from '../methods/notation.js';
import { option } from '../methods/option.js';
import type { OtherInterval, Row } from '../result.js';
import { resamplingSettings } from './request.js';
import type { Outcome } from './verb.js';

// A request may name several levels and several interval methods. The first of each is the main one.

const MOST = 20;

export const severalSettings = {
  otherLevels: resamplingSettings.level.list({ min: 0, max: MOST }),
  otherIntervals: option
    .method('Further interval methods.', { name: 'interval' })
    .list({ min: 0, max: MOST }),
};

/** Turns a list under `level` or `interval` into the main one and the others, as a pipeline holds them. */
export function splitLists(request: object): object {
  const split: Record<string, unknown> = { ...request };
  for (const [name, rest] of Object.entries({ level: 'otherLevels', interval: 'otherIntervals' })) {
    const list = split[name];
    if (!Array.isArray(list)) continue;
    if (list.length === 0 || list.length > MOST) {
      throw new InputError({
        code: 'BAD_OPTION',
        message: `The list under "${name}" has ${list.length} entries.`,
        hint: `Give from 1 to ${MOST}.`,
      });
    }
    split[name] = list[0];
    split[rest] = list.length > 1 ? list.slice(1) : undefined;
  }
  return split;
}

/** The outcome at one level by one method. */
export interface Pass {
  readonly level: number;
  readonly interval?: MethodSpec;
  readonly outcome: Outcome;
}

const isRows = (value: unknown): value is readonly Row[] =>
  Array.isArray(value) &&
  value.every((row) => 'name' in Object(row) && 'value' in row) &&
  value.some((row) => 'lower' in row || 'pieces' in row);

/** The main outcome, with the limits of the other passes under each row's `intervals`. Rows set aside get them too. */
export function mergePasses(passes: readonly Pass[]): Outcome {
  const [{ outcome: main }, ...others] = passes;
  if (others.length === 0) return main;
  const nameOf = (spec: MethodSpec): string =>
    passes.some(({ interval }) => interval !== spec && interval?.id === spec.id)
      ? formatMethod(spec)
      : spec.id;

  const merged = (rowsOf: (outcome: Outcome) => readonly Row[] | undefined): Row[] =>
    (rowsOf(main) ?? []).map((row, j) => {
      const intervals = others.flatMap(({ level, interval, outcome }): OtherInterval[] => {
        const { se, lower, upper, mcError, pieces, flags }: Partial<Row> = rowsOf(outcome)?.[j] ?? {};
        if (lower === undefined && upper === undefined && !pieces) return [];
        const present = Object.entries({ se, lower, upper, mcError, pieces, flags }).filter(
          ([, value]) => value !== undefined,
        );
        return [{ level, method: nameOf(interval as MethodSpec), ...Object.fromEntries(present) }];
      });
      return intervals.length > 0 ? { ...row, intervals } : row;
    });

  const details = Object.entries(main.details ?? {}).map(([key, value]) => [
    key,
    isRows(value) ? merged((outcome) => outcome.details?.[key] as Row[] | undefined) : value,
  ]);
  return { ...main, estimates: merged(({ estimates }) => estimates), details: Object.fromEntries(details) };
}
