import { InputError } from '../errors.js';
import { show } from '../wording.js';
import type { MethodSpec } from './method.js';

const TOKEN = /\s*("(?:[^"\\]|\\.)*"|'[^']*'|[()[\],=]|[^()[\],="']+)/y;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const RANGE = /^(-?\d+)\.\.(-?\d+)$/;
const KEYWORDS = new Map<string, unknown>([
  ['true', true],
  ['false', false],
  ['null', null],
]);
const MAX_LENGTH = 100_000;
const MAX_DEPTH = 16;

const isWord = (token: string | undefined): token is string => !!token && !/^[()[\],="']/.test(token);

class Parser {
  private readonly tokens: string[] = [];
  private next = 0;
  private expanded = 0;

  constructor(private readonly text: string) {
    if (text.length > MAX_LENGTH) this.fail(`it is longer than ${MAX_LENGTH} characters`);
    for (TOKEN.lastIndex = 0; TOKEN.lastIndex < text.length;) {
      const token = (TOKEN.exec(text) ?? this.fail('a quote is not closed'))[1].trim();
      if (token) this.tokens.push(token);
    }
  }

  whole(): MethodSpec {
    const spec = this.method(this.word('a method id'), 0);
    if (this.next < this.tokens.length) this.expected('the end');
    return spec;
  }

  private method(id: string, depth: number): MethodSpec {
    const options = new Map<string, unknown>();
    if (this.take('(')) {
      this.until(')', () => {
        const name = this.word('an option name');
        if (!this.take('=')) this.expected(`"=" after ${show(name)}`);
        if (options.has(name)) this.fail(`option ${show(name)} is given twice`);
        options.set(name, this.value(depth + 1));
      });
    }
    return { id, options: Object.fromEntries(options) };
  }

  private value(depth: number): unknown {
    if (depth > MAX_DEPTH) this.fail('it is nested too deeply');
    if (this.take('[')) {
      const items: unknown[] = [];
      this.until(']', () => {
        const isRange = RANGE.test(this.tokens[this.next] ?? '');
        const item = this.value(depth + 1);
        for (const each of isRange ? (item as number[]) : [item]) items.push(each);
      });
      return items;
    }
    if (/^["']/.test(this.tokens[this.next] ?? '')) return this.quoted(this.tokens[this.next++]);
    const word = this.word('a value');
    if (this.tokens[this.next] === '(') return this.method(word, depth);
    if (NUMBER.test(word)) return Number(word);
    const range = RANGE.exec(word);
    if (range) return this.range(Number(range[1]), Number(range[2]));
    return KEYWORDS.has(word) ? KEYWORDS.get(word) : word;
  }

  private quoted(token: string): string {
    try {
      return token.startsWith('"') ? (JSON.parse(token) as string) : token.slice(1, -1);
    } catch {
      return this.fail(`${token} has a bad escape`);
    }
  }

  private range(first: number, last: number): number[] {
    const length = last - first + 1;
    this.expanded += length;
    if (!(length > 0 && this.expanded <= MAX_LENGTH))
      this.fail(`the range ${first}..${last} is empty or too long`);
    return Array.from({ length }, (_, i) => first + i);
  }

  private until(closer: string, item: () => void): void {
    while (!this.take(closer)) {
      item();
      if (!this.take(',') && this.tokens[this.next] !== closer) this.expected(`"," or "${closer}"`);
    }
  }

  private take(token: string): boolean {
    const found = this.tokens[this.next] === token;
    if (found) this.next++;
    return found;
  }

  private word(what: string): string {
    return isWord(this.tokens[this.next]) ? this.tokens[this.next++] : this.expected(what);
  }

  private expected(what: string): never {
    const found = this.tokens[this.next];
    return this.fail(
      `expected ${what}, but ${found === undefined ? 'the text ends' : `found ${show(found)}`}`,
    );
  }

  private fail(reason: string): never {
    throw new InputError({
      code: 'BAD_METHOD_STRING',
      message: `Cannot read the method ${show(this.text)}: ${reason}.`,
      hint: 'Write id(option=value, list=[1,2,5..8], nested=other-id(option=value)). In a shell, put it in quotes.',
    });
  }
}

/** Reads `id(option=value, ...)`. A value is a number, word, quoted text, range `1..5`, list or nested method. */
export function parseMethod(text: string): MethodSpec {
  return new Parser(text).whole();
}

export function isMethodSpec(value: unknown): value is MethodSpec {
  return typeof value === 'object' && value !== null && 'id' in value && typeof value.id === 'string';
}

/** The string that `parseMethod` reads back as this spec. */
export function formatMethod({ id, options }: MethodSpec): string {
  const given = Object.entries(options).filter(([, value]) => value !== undefined);
  return given.length === 0
    ? id
    : `${id}(${given.map(([name, value]) => `${name}=${formatValue(value)}`).join(', ')})`;
}

function formatValue(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(formatValue).join(',')}]`;
  if (isMethodSpec(value)) return formatMethod(value);
  if (typeof value === 'function') return '<function>';
  if (typeof value !== 'string') return typeof value === 'object' ? JSON.stringify(value) : String(value);
  const bare =
    /^[\w:.@+-]+$/.test(value) && !NUMBER.test(value) && !RANGE.test(value) && !KEYWORDS.has(value);
  return bare ? value : JSON.stringify(value);
}
