import { InputError, option, show, suggest, type Series } from '@lagkit/core';

export const columnsOption = (description: string) => option.text(description).list({ max: 1000 });

/** The positions of the columns named, each once; of all, if there is no list. */
export function positionsOf({ names }: Series, wanted: readonly string[] = names): number[] {
  const unknown = wanted.find((name) => !names.includes(name));
  if (unknown === undefined) return [...new Set(wanted)].map((name) => names.indexOf(name));
  throw new InputError({
    code: 'UNKNOWN_COLUMN',
    message: `The data have no column ${show(unknown)}.`,
    hint: suggest(unknown, names, 'columns'),
  });
}
