import * as z from 'zod/mini';
import type { TimeValue } from '../data/time.js';
import type { MethodInput, MethodSpec, RoleName } from './method.js';

/** What an option needs from the kit, to turn a nested method into a checked spec. */
export interface Resolver {
  resolve(role: string, input: unknown): MethodSpec;
  get<T>(token: symbol): T;
}

/** The checked value in a box, or undefined if the value is not acceptable. */
type Parse<Out> = (value: unknown, resolver: Resolver) => { value: Out } | undefined;

/** The plain values that an option takes, from which the conformance checks pick some to try. */
interface Domain {
  readonly choices?: readonly (string | boolean)[];
  readonly numbers?: Range & { readonly whole: boolean };
}

interface Fields<Out> {
  readonly description: string;
  /** What is accepted, in words that complete "must be ...". */
  readonly expects: string;
  readonly parse: Parse<Out>;
  readonly domain?: Domain;
  readonly fallback?: unknown;
  /** The token under which the container holds the default. */
  readonly token?: symbol;
  readonly required?: boolean;
}

/** One option of a method: `In` is what a user may write, and `Out` what the method receives. */
export class Option<In, Out> {
  declare readonly input: In;

  constructor(readonly fields: Fields<Out>) {}

  /** The value used when none is given. */
  default(fallback: In): Option<In, Exclude<Out, undefined>> {
    return this.present({ fallback });
  }

  /** Takes the default from the container, so that a user can rebind it. */
  injected(token: symbol): Option<In, Exclude<Out, undefined>> {
    return this.present({ token });
  }

  required(): Option<In, Exclude<Out, undefined>> {
    return this.present({ required: true });
  }

  /** Also accepts what `other` accepts. The description is this option's. */
  or<OtherIn, OtherOut>(other: Option<OtherIn, OtherOut>): Option<In | OtherIn, Out | OtherOut> {
    return new Option<In | OtherIn, Out | OtherOut>({
      ...this.fields,
      expects: `${this.fields.expects}, or ${other.fields.expects}`,
      domain: { ...other.fields.domain, ...this.fields.domain },
      parse: (value, resolver) => this.fields.parse(value, resolver) ?? other.fields.parse(value, resolver),
    });
  }

  /** A list of such values. A single one stands for a list of one. */
  list({ min = 1, max = 100_000 } = {}): Option<In | readonly In[], Exclude<Out, undefined>[] | undefined> {
    const count = min === max ? `${min} values` : 'values';
    return new Option({
      description: this.fields.description,
      expects: `a list of ${count}, each ${this.fields.expects}`,
      parse: (value, resolver) => {
        const items =
          Array.isArray(value) || ArrayBuffer.isView(value) ? (value as ArrayLike<unknown>) : [value];
        if (!(items.length >= min && items.length <= max)) return undefined;
        const parsed = Array.from(items, (item) => this.fields.parse(item, resolver));
        if (!parsed.every((item) => item !== undefined)) return undefined;
        return { value: parsed.map((item) => item.value as Exclude<Out, undefined>) };
      },
    });
  }

  private present(extra: Partial<Fields<never>>): Option<In, Exclude<Out, undefined>> {
    return new Option({ ...this.fields, ...extra } as Fields<Exclude<Out, undefined>>);
  }
}

export type OptionSchema = Readonly<Record<string, Option<unknown, unknown>>>;
/** The options as a user writes them. */
export type OptionInput<S extends OptionSchema> = { readonly [K in keyof S]?: S[K]['input'] };
/** The options as a method receives them, checked and with defaults. */
export type OptionValues<S extends OptionSchema> = {
  readonly [K in keyof S]: S[K] extends Option<unknown, infer Out> ? Out : never;
};

/** `min` and `max` are allowed values; `above` and `below` are not. */
export interface Range {
  readonly min?: number;
  readonly max?: number;
  readonly above?: number;
  readonly below?: number;
}

type Optional<T> = Option<T, T | undefined>;

/** The schema is built on first use: a kit declares many hundreds of options, and a run checks a few. */
function fromSchema<T>(
  description: string,
  expects: string,
  build: () => z.ZodMiniType<T>,
  domain?: Domain,
): Optional<T> {
  let schema: z.ZodMiniType<T> | undefined;
  return new Option({
    description,
    expects,
    domain,
    parse(value) {
      const outcome = z.safeParse((schema ??= build()), value);
      return outcome.success ? { value: outcome.data } : undefined;
    },
  });
}

const BOUNDS = [
  { key: 'min', words: 'at least', check: z.gte },
  { key: 'above', words: 'above', check: z.gt },
  { key: 'max', words: 'at most', check: z.lte },
  { key: 'below', words: 'below', check: z.lt },
] as const;

function ranged(description: string, numbers: NonNullable<Domain['numbers']>): Optional<number> {
  const bounds = BOUNDS.filter(({ key }) => numbers[key] !== undefined);
  const limits = bounds.map(({ key, words }) => ` ${words} ${numbers[key]}`).join(' and');
  const build = () =>
    (numbers.whole ? z.int() : z.number()).check(
      ...bounds.map(({ key, check }) => check(numbers[key] as number)),
    );
  return fromSchema(description, `${numbers.whole ? 'a whole number' : 'a number'}${limits}`, build, {
    numbers,
  });
}

/** Builders for the options of a method. Each takes the sentence that `lagkit describe` shows. */
export const option = {
  number: (description: string, range: Range = {}) => ranged(description, { ...range, whole: false }),

  integer: (description: string, range: Range = {}) => ranged(description, { ...range, whole: true }),

  boolean: (description: string) =>
    fromSchema(description, 'true or false', z.boolean, { choices: [true, false] }),

  text: (description: string) => fromSchema(description, 'text', z.string),

  choice: <const T extends string>(description: string, choices: readonly T[]): Optional<T> =>
    fromSchema(
      description,
      choices.length === 1 ? choices[0] : `one of ${choices.join(', ')}`,
      () => z.literal(choices),
      { choices },
    ),

  /** A time on the series' own axis, for `slotAt`. A Date becomes ISO text, so that the pipeline stays JSON. */
  time: (description: string) =>
    fromSchema(description, 'a date or a number', () =>
      z.union([
        z.string(),
        z.number(),
        z.pipe(
          z.date(),
          z.transform((date) => date.toISOString()),
        ),
      ]),
    ) as Option<TimeValue, string | number | undefined>,

  /** Any other value. One that is not plain data, such as a function, keeps the run in the calling thread. */
  custom: <T>(description: string, expects: string, accepts: (value: unknown) => boolean): Optional<T> =>
    fromSchema(description, expects, () => z.custom<T>(accepts)),

  /** Another method, of the given role, which the owner prepares with `use`. */
  method: <Name extends string>(description: string, role: RoleName<Name>) =>
    new Option<MethodInput<Name>, MethodSpec<Name> | undefined>({
      description,
      expects: `a method with the role "${role.name}"`,
      parse: (value, resolver) =>
        typeof value === 'number' || typeof value === 'boolean' || Array.isArray(value)
          ? undefined
          : { value: resolver.resolve(role.name, value) as MethodSpec<Name> },
    }),
};
