import { InvalidArgumentError, Option, type Command } from 'commander';

/** For a flag that may be repeated. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

export function toNumber(text: string): number {
  const value = text.trim() === '' ? NaN : Number(text);
  if (Number.isNaN(value)) throw new InvalidArgumentError('It must be a number.');
  return value;
}

/** A number if the text is one, and otherwise the text: a seed, or a time. */
export function numberOrText(text: string): number | string {
  return /^-?\d+(\.\d+)?$/.test(text) ? Number(text) : text;
}

/** For a flag that gives a list only if it is given more than one value. */
function oneOrMore<T>(parse: (text: string) => T[]): (text: string, earlier?: T | T[]) => T | T[] {
  return (text, earlier = []) => {
    const values = [...([earlier].flat() as T[]), ...parse(text)];
    return values.length === 1 ? values[0] : values;
  };
}

function toLevels(text: string): number[] {
  if (/^0,\d+$/.test(text))
    throw new InvalidArgumentError(`Write it with a point: ${text.replace(',', '.')}.`);
  return text.split(',').map(toNumber);
}

export interface RequestFlags {
  readonly test?: string;
  readonly estimator?: string;
  readonly resampler?: string;
  readonly interval?: string | string[];
  readonly level?: number | number[];
  readonly replicates?: number | string;
  readonly seed?: number | string;
  readonly transform?: string[];
}

const REQUEST_FLAGS: Record<keyof RequestFlags, () => Option> = {
  test: () => new Option('--test <method>', 'the test: an id, or "id(option=value)"'),
  estimator: () => new Option('--estimator <method>', 'what to estimate: an id, or "id(option=value)"'),
  resampler: () => new Option('--resampler <method>', 'how to resample'),
  interval: () =>
    new Option('--interval <method>', 'how to turn replicates into limits; repeatable').argParser(
      oneOrMore((text) => [text]),
    ),
  level: () =>
    new Option('--level <level>', 'the confidence level, or several: 0.95,0.8 (default: 0.95)').argParser(
      oneOrMore(toLevels),
    ),
  replicates: () =>
    new Option('--replicates <count>', 'how many replicates to draw, or "auto", or "auto(pdb=5)"').argParser(
      numberOrText,
    ),
  seed: () => new Option('--seed <seed>', 'makes the run repeatable').argParser(numberOrText),
  transform: () =>
    new Option('--transform <name>', 'log, log10, sqrt or diff; repeatable, applied in order').argParser(
      collect,
    ),
};

const REQUEST_KEYS = Object.keys(REQUEST_FLAGS) as (keyof RequestFlags)[];

/** Adds the flags that become a request: those of an interval, or those named. */
export function addRequestFlags(
  command: Command,
  keys: readonly (keyof RequestFlags)[] = REQUEST_KEYS.filter((key) => key !== 'test'),
): Command {
  command.optionsGroup('Methods:');
  for (const key of keys) command.addOption(REQUEST_FLAGS[key]());
  return command;
}

/** The request that the flags spell. The kit checks it. */
export function requestOf(flags: RequestFlags): Record<string, unknown> {
  return Object.fromEntries(
    REQUEST_KEYS.flatMap((key) => (flags[key] === undefined ? [] : [[key, flags[key]]])),
  );
}
