import { InputError, isLagkitError, show, type NamedData, type Series, type Warning } from '@lagkit/core';
import { basename } from 'node:path';
import { readEachInput, type InputFlags } from '../input.js';

/** A series of the batch. It is read only when its `data` is called. */
export interface Source extends NamedData {
  /** The reader's warnings, once it has been read. */
  readonly warnings: Warning[];
}

export interface SourceFlags extends InputFlags {
  readonly group?: string;
}

/** Files go by their own names, unless two share one. */
function labelsOf(files: readonly string[]): string[] {
  const repeated = files.toSorted().find((file, k, sorted) => file === sorted[k - 1]);
  if (repeated !== undefined) {
    throw new InputError({
      code: 'REPEATED_FILE',
      message: `${show(repeated)} is named twice.`,
      hint: 'Name each file once.',
    });
  }
  const short = files.map((file) => basename(file));
  return new Set(short).size === files.length ? short : [...files];
}

/**
 * The series of the files, one file in memory at a time. With one file, a series is named by its column or group.
 * With several, it is named by its file, and by both where the file holds more than one. `expect` hears of each
 * file's number of series.
 */
export async function* sourcesOf(
  files: readonly string[],
  flags: SourceFlags,
  expect: (count: number) => void,
): AsyncGenerator<Source> {
  const labels = labelsOf(files);
  for (const [k, file] of files.entries()) {
    let readings;
    try {
      readings = await readEachInput(file, flags);
    } catch (error) {
      if (files.length === 1 || !isLagkitError(error) || error.code === 'BAD_OPTION') throw error;
      yield { name: labels[k], data: () => Promise.reject(error), warnings: [] };
      continue;
    }
    const { names, at } = readings;
    expect(names.length);
    const alone = names.length === 1 && flags.group === undefined;
    for (const [index, own] of names.entries()) {
      const warnings: Warning[] = [];
      const data = (): Series => {
        const reading = at(index);
        if ('error' in reading) throw reading.error;
        warnings.push(...reading.warnings);
        return reading.series;
      };
      yield { name: files.length === 1 ? own : alone ? labels[k] : `${labels[k]}:${own}`, data, warnings };
    }
  }
}
