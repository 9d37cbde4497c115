/** A value as it should appear in a message: short, and with text in quotes. */
export function show(value: unknown): string {
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value))
    return `[${value.slice(0, 6).map(showPlain).join(', ')}${value.length > 6 ? ', ...' : ''}]`;
  return showPlain(value);
}

function showPlain(value: unknown): string {
  if (typeof value === 'string')
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}...` : value);
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'a list' : 'an object';
}

/** "1 gap", "2 gaps". */
export function counted(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    above = row;
  }
  return above[b.length];
}

/** The hint for an unknown word: the likely misspelling if there is one, then what is accepted. */
export function suggest(word: string, accepted: readonly string[], plural: string): string {
  if (accepted.length === 0) return `There are no ${plural}.`;
  const typed = word.slice(0, 60).toLowerCase();
  const distances = accepted.map((candidate) => editDistance(typed, candidate.toLowerCase()));
  const least = Math.min(...distances);
  const close = least <= Math.max(1, Math.ceil(typed.length / 3)) && least < typed.length;
  const guess = close ? `Did you mean "${accepted[distances.indexOf(least)]}"? ` : '';
  return `${guess}The ${plural} are: ${accepted.join(', ')}.`;
}
