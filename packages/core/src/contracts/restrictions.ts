import { InputError } from '../errors.js';
import { option } from '../methods/option.js';
import { show } from '../wording.js';

export const restrictionsOption = option
  .text('Linear equations in the parameters, each in quotes, as in "x = 0" or "x + 2 * z = 1".')
  .list({ max: 1000 });

/** weights . parameters = value. */
export interface Restriction {
  readonly weights: Float64Array;
  readonly value: number;
}

const NUMBER = /^(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?/i;
const ENDS_TERM = /^\s*([-+=]|$)/;

/** Reads one equation. Names may hold any character, so the longest that ends a term is taken. */
function parse(text: string, names: readonly string[]): Restriction | undefined {
  const longestFirst = names.toSorted((a, b) => b.length - a.length);
  const weights = new Float64Array(names.length);
  let [rest, value, side] = [text.trim(), 0, 1];
  const take = (token = ''): string => ((rest = rest.slice(token.length).trimStart()), token);
  const takeName = (): string =>
    take(longestFirst.find((name) => rest.startsWith(name) && ENDS_TERM.test(rest.slice(name.length))));

  for (;;) {
    let factor = take(/^[-+]/.exec(rest)?.[0]) === '-' ? -side : side;
    let name = takeName();
    if (!name) {
      const number = take(NUMBER.exec(rest)?.[0]);
      if (!number) return undefined;
      factor *= Number(number);
      if (!ENDS_TERM.test(rest)) {
        take(/^\*/.exec(rest)?.[0]);
        if (!(name = takeName())) return undefined;
      }
    }
    if (name) weights[names.indexOf(name)] += factor;
    else value -= factor;
    if (rest === '') break;
    if (side === 1 && take(/^=/.exec(rest)?.[0])) side = -1;
  }
  const sound = side === -1 && [...weights, value].every(Number.isFinite) && weights.some((w) => w !== 0);
  return sound ? { weights, value } : undefined;
}

/** The restrictions that these equations put on parameters of these names. */
export function restrictionsOf(equations: readonly string[], names: readonly string[]): Restriction[] {
  return equations.map((text) => {
    const restriction = parse(text, names);
    if (restriction) return restriction;
    throw new InputError({
      code: 'BAD_OPTION',
      message: `The restriction ${show(text)} is not a linear equation in the parameters ${show(names)}.`,
      hint: `Write sums of those names and numbers on each side of one "=", as in ${show(`2 * ${names.at(-1)} = 1`)}.`,
    });
  });
}
