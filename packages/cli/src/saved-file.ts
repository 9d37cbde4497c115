import { InputError, messageOf, show } from '@lagkit/core';
import { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import { addInputFlags, type InputFlags } from './input.js';
import { writeWhole } from './output.js';

/** What the command stores: a pipeline, and how its data were read. A path is relative to the stored file. */
export interface SavedFile {
  readonly format: 1;
  readonly pipeline: object;
  readonly input: InputFlags & { readonly file?: string };
}

const readingFlags = () => addInputFlags(new Command()).options;

/** Those of a command's flags that say how to read a file. */
export function readingOf(flags: object): InputFlags {
  const entries = readingFlags().map((flag) => [
    flag.attributeName(),
    Reflect.get(flags, flag.attributeName()),
  ]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as InputFlags;
}

export async function save(path: string, pipeline: object, flags: InputFlags, file = '-'): Promise<void> {
  const place = file === '-' ? {} : { file: relative(dirname(path), file).replaceAll(sep, '/') };
  const saved: SavedFile = { format: 1, pipeline, input: { ...place, ...readingOf(flags) } };
  await writeWhole(path, `${JSON.stringify(saved, null, 2)}\n`);
}

export function readJson(path: string): unknown {
  try {
    return JSON.parse(readFileSync(path === '-' ? 0 : path, 'utf8').replace(/^\ufeff/, ''));
  } catch (cause) {
    throw new InputError({
      code: cause instanceof SyntaxError ? 'BAD_PIPELINE' : 'CANNOT_READ',
      message: `Cannot read the pipeline ${show(path)}: ${messageOf(cause)}`,
      hint: 'Give a JSON file written by --save or by --json.',
    });
  }
}

const isText = (value: unknown): boolean => typeof value === 'string' || typeof value === 'number';

/** A stored file, parted into what the kit opens and what the reader needs. */
export function loadSaved(path: string): { saved: object; file?: string; reading: InputFlags } {
  const whole = readJson(path);
  if (typeof whole !== 'object' || whole === null || !('input' in whole))
    return { saved: whole as object, reading: {} };
  const { input, ...saved } = whole;
  const { file, ...given } = (typeof input === 'string' ? { file: input } : { ...Object(input) }) as Record<
    string,
    unknown
  >;

  // The flags' own parsers check what was stored, so a file edited by hand can do nothing that the command cannot.
  const flags = readingFlags();
  const reading: Record<string, unknown> = {};
  for (const [name, value] of Object.entries({ ...given, file })) {
    const flag = flags.find((each) => each.attributeName() === name);
    const values = flag?.parseArg ? [value].flat() : [value];
    if (name === 'file' && (file === undefined || typeof file === 'string')) continue;
    if (!flag || !values.every(isText)) {
      throw new InputError({
        code: 'BAD_PIPELINE',
        message: `The "input" of ${show(path)} cannot have ${show(value)} under ${show(name)}.`,
        hint: `It takes "file" and the flags for reading: ${flags.map((each) => each.attributeName()).join(', ')}.`,
      });
    }
    for (const text of values.map(String))
      reading[name] = flag.parseArg ? flag.parseArg(text, reading[name]) : text;
  }
  return { saved, file: typeof file === 'string' ? resolve(dirname(path), file) : undefined, reading };
}
