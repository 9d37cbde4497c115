export const code = (text) => `\`${text}\``;

/** Prose from a declaration, with nothing in it taken for markup. */
export const plain = (text) =>
  text.replace(/`[^`]*`|[\\*_<[]/g, (found) => (found.length > 1 ? found : `\\${found}`));

export function table(header, rows) {
  const line = (cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  // Left unpadded, so that one longer cell does not change every line.
  return ['<!-- prettier-ignore -->', ...[header, header.map(() => '---'), ...rows].map(line)].join('\n');
}

/** The items by key, in order of first appearance. */
export function groupBy(items, keyOf) {
  const groups = new Map();
  for (const item of items) groups.set(keyOf(item), [...(groups.get(keyOf(item)) ?? []), item]);
  return [...groups];
}
