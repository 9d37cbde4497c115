import type { RandomStreams } from '@lagkit/numerics';
import type { Fit } from '../contracts/estimator.js';
import type { Series } from '../data/series.js';
import type { Warning } from '../result.js';
import type { OptionInput, OptionSchema, OptionValues } from './option.js';

/** A method and its options, as plain data. */
export interface MethodSpec<Name extends string = string> {
  readonly id: string;
  readonly options: Readonly<Record<string, unknown>>;
  /** Never set: it lets the compiler catch a resampler passed as an estimator. */
  readonly role?: Name;
}

/** A method as a user names it: `awb({ gamma: 0.5 })`, `awb`, or the string `'awb(gamma=0.5)'`. */
export type MethodInput<Name extends string = string> =
  | string
  | (Pick<MethodSpec<Name>, 'id' | 'role'> & Partial<MethodSpec<Name>>)
  | { readonly definition: { readonly role: Name } };

/** The data that a method can take. Anything else is refused before computing. */
export interface Accepts {
  readonly gaps: boolean;
  readonly irregular: boolean;
  readonly constant: boolean;
  /** The least and greatest number of columns. */
  readonly columns: readonly [number, number];
  /** The least number of complete rows. */
  readonly minLength: number;
}

/** What a method's guarantee rests on. Data that cast doubt on it get a warning. */
export type Assumption = 'independence' | 'stationarity';

/**
 * The changes of units that a result follows. `scale`: multiplying the data by c multiplies each value by a power
 * of c, or adds a multiple of log c. `affine`: also, adding a constant moves each value by it or not at all.
 */
export type Equivariance = 'affine' | 'scale' | 'none';

/** What a method needs from the others in its pipeline. `false` means that it takes none. */
export interface Needs {
  /** Capabilities of the estimator. */
  readonly estimator?: readonly string[] | false;
  /** Capabilities of the resampler. */
  readonly resampler?: readonly string[] | false;
  /** None is chosen for it, and unless the request names a resampler it draws no replicates. */
  readonly optionalResampler?: boolean;
  /** The number of replicates to draw when the request names none. */
  readonly replicates?: number | false;
  /** Whether it can choose the number itself, when the request says `auto`. */
  readonly adapts?: boolean;
}

/** A method as the others in a pipeline see it before any computing. */
export interface Choice extends MethodSpec {
  readonly offers: readonly string[];
  readonly traits: readonly string[];
}

/** The methods of a pipeline, by role. */
export type Combination = Readonly<Partial<Record<string, Choice>>>;

type ByOptions<T, Options> = T | ((options: Options) => T);

/** What the kit lends to a method while it is being prepared. */
export interface Context<Options> {
  readonly options: Options;
  /** Streams for the method's own fitting, apart from those of the replicates. */
  random(): RandomStreams;
  /** Prepares a collaborator. A spec from `options` has its settled values recorded there. */
  use<Name extends string, Input, Product>(
    role: Role<Name, Input, Product>,
    method: MethodInput<Name>,
    input: Input,
  ): Product;
  /** Prepares an estimator as `use` does, and applies it to the series. */
  fitWith(estimator: MethodInput<'estimator'>, series: Series): Fit;
  /** A service from the container. */
  get<T>(token: symbol): T;
  /**
   * Records options chosen from the data. The result's pipeline shows them, and workers and replays start from
   * them, so preparing again with these values must give the same bits. `undefined` removes an option.
   */
  settle(options: Partial<Options>): void;
  warn(code: string, message: string): void;
  /** Tells the user of something done on their behalf. */
  note(sentence: string): void;
}

/** Everything about a method, stated once. Types, validation, `describe`, docs and checks all come from it. */
export interface Declaration<Schema extends OptionSchema, Input, Product> {
  readonly id: string;
  readonly summary: string;
  /** Author and year. */
  readonly source: string;
  /** A method string with typical options. */
  readonly example?: string;
  readonly options?: Schema;
  readonly accepts?: Partial<Accepts>;
  readonly assumes?: readonly Assumption[];
  /** By default `affine` for resamplers and interval methods, and `scale` for the rest. */
  readonly equivariance?: Equivariance;
  readonly needs?: ByOptions<Needs, OptionValues<Schema>>;
  /** The capabilities that `prepare` returns. */
  readonly offers?: ByOptions<readonly (keyof Product & string)[], OptionValues<Schema>>;
  /** Words that other methods and defaults may look for, such as `curve`. */
  readonly traits?: readonly string[];
  /** Names the option that receives a bare function given in this role's place. Such a method is not listed. */
  readonly adopts?: keyof Schema & string;
  /** Why the method cannot work with these others, if it cannot: a clause that follows "because". */
  refuses?(combination: Combination, options: OptionValues<Schema>): string | undefined;
  /** What is doubtful in its working with these others, if anything. The run goes ahead with this warning. */
  warns?(combination: Combination, options: OptionValues<Schema>): Warning | undefined;
  /** Whether clearly autocorrelated data are refused. Its options then include `independenceOverride`. */
  insistsOnIndependence?(combination: Combination, options: OptionValues<Schema>): boolean;
  prepare(context: Context<OptionValues<Schema>> & Input): Product;
}

type AnyOptions = Readonly<Record<string, unknown>>;

/** A declaration with its gaps filled and its types erased: what the container holds. */
export interface Definition<Name extends string = string> extends Pick<
  Declaration<OptionSchema, object, object>,
  'id' | 'summary' | 'source' | 'adopts' | 'refuses' | 'warns' | 'insistsOnIndependence' | 'prepare'
> {
  readonly role: Name;
  readonly example: string;
  readonly options: OptionSchema;
  readonly accepts: Accepts;
  readonly assumes: readonly Assumption[];
  readonly equivariance: Equivariance;
  readonly traits: readonly string[];
  needs(options: AnyOptions): Needs;
  offers(options: AnyOptions): readonly string[];
}

/** Call it with options to get a spec; list it in a plugin to register the method. */
export interface Method<Name extends string, Schema extends OptionSchema> {
  (options?: OptionInput<Schema>): MethodSpec<Name>;
  readonly definition: Definition<Name>;
}

export interface RoleName<Name extends string> {
  readonly name: Name;
}

/** An extension point: methods of a role are prepared from the same input, and give the same kind of product. */
export interface Role<Name extends string, Input, Product> extends RoleName<Name> {
  define<Schema extends OptionSchema = Record<string, never>>(
    declaration: Declaration<Schema, Input, Product>,
  ): Method<Name, Schema>;
}

const ANY_DATA: Accepts = {
  gaps: true,
  irregular: true,
  constant: true,
  columns: [1, Infinity],
  minLength: 1,
};

const byOptions = <T extends object>(value: ByOptions<T, never>) =>
  (typeof value === 'function' ? value : () => value) as (options: AnyOptions) => T;

/** Makes an extension point. `accepts` is what its methods take unless they say otherwise. */
export function defineRole<Name extends string, Input, Product>(
  name: Name,
  accepts: Partial<Accepts> = {},
): Role<Name, Input, Product> {
  return {
    name,
    define(declaration) {
      const definition = {
        example: declaration.id,
        options: {},
        assumes: [],
        equivariance: name === 'resampler' || name === 'interval' ? 'affine' : 'scale',
        traits: [],
        ...declaration,
        role: name,
        accepts: { ...ANY_DATA, ...accepts, ...declaration.accepts },
        needs: byOptions(declaration.needs ?? {}),
        offers: byOptions(declaration.offers ?? []),
      } as unknown as Definition<Name>;
      return Object.assign((options = {}) => ({ id: declaration.id, options: { ...options } }), {
        definition,
      });
    },
  };
}
