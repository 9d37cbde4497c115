// The reader's refusals name the command's flags, so the page takes those flags as they are written.

const LISTS = { column: 'columns', where: 'where', missing: 'missing' };
const SINGLES = [
  'time',
  'gaps',
  'repeats',
  'date-order',
  'decimal',
  'delimiter',
  'header',
  'frequency',
  'sheet',
  'encoding',
];

/** The options of `readTable` that text such as `--missing -99.99 --date-order dmy` spells. */
export function readingOptions(text) {
  const options = {};
  for (const part of text.split(/\s+(?=--)/).filter(Boolean)) {
    const [, flag, , value] = /^--([a-z-]+)(?:=|\s+)(["']?)(.+)\2$/.exec(part) ?? [];
    if (Object.hasOwn(LISTS, flag)) (options[LISTS[flag]] ??= []).push(value);
    else if (SINGLES.includes(flag))
      options[flag.replace(/-(\w)/, (_, letter) => letter.toUpperCase())] = value;
    else {
      const flags = [...Object.keys(LISTS), ...SINGLES].map((name) => `--${name}`).join(', ');
      throw new Error(`Cannot read "${part}". Write a flag and its value; the flags are ${flags}.`);
    }
  }
  return options;
}
