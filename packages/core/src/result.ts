import type { Transform } from './data/transform.js';
import type { MethodSpec } from './methods/method.js';

/** One coefficient, grid point, horizon or test statistic. */
export interface Row {
  readonly name: string;
  /** Null where the estimate is undefined, which a warning explains. */
  readonly value: number | null;
  readonly se?: number;
  readonly lower?: number;
  readonly upper?: number;
  readonly slot?: number;
  readonly time?: string | number;
  /** Steps ahead: of a forecast, or of a response after its shock. */
  readonly horizon?: number;
  readonly pValue?: number;
  /** The standard error, from simulation alone, of each limit or of the p-value. */
  readonly mcError?: { readonly lower?: number; readonly upper?: number; readonly pValue?: number };
  /** The parts of a confidence set that is not one interval; none if it is empty. `lower` and `upper` enclose them. */
  readonly pieces?: readonly (readonly [lower: number, upper: number])[];
  /** Words that qualify the row, such as `boundary` or `degenerate`. */
  readonly flags?: readonly string[];
  /** Where the request names several levels or interval methods: every pair of them but the main one. */
  readonly intervals?: readonly OtherInterval[];
}

export interface OtherInterval extends Pick<Row, 'se' | 'lower' | 'upper' | 'mcError' | 'pieces' | 'flags'> {
  readonly level: number;
  /** The interval method's id, with its options if another in the request has the same id. */
  readonly method: string;
}

export interface Warning {
  readonly code: string;
  readonly message: string;
}

/** A method's own facts, as plain JSON. */
export type Details = Readonly<Record<string, unknown>>;

/** A request with every default filled in. Passed back to the same verb, it gives the same result. */
export interface Pipeline {
  /** The kit's function that made it. */
  readonly verb: string;
  readonly estimator?: MethodSpec<'estimator'>;
  readonly resampler?: MethodSpec<'resampler'>;
  readonly interval?: MethodSpec<'interval'>;
  readonly test?: MethodSpec<'test'>;
  readonly horizon?: number;
  readonly level?: number;
  /** What follows the first entry, where the request gave a list. */
  readonly otherLevels?: readonly number[];
  readonly otherIntervals?: readonly MethodSpec<'interval'>[];
  readonly replicates?: number;
  readonly seed: number | string;
  readonly transform?: readonly Transform[];
}

/** The series that the methods saw, after any transform. */
export interface DataSummary {
  /** The number of rows, those with missing values included. */
  readonly n: number;
  readonly missing: number;
  readonly columns: readonly string[];
  readonly start?: string | number;
  readonly end?: string | number;
  readonly frequency?: string;
}

/** What a report shows beside the estimates. */
export interface Diagnostics {
  /** Every method that ran, those inside others included. */
  readonly sources: readonly { readonly id: string; readonly source: string }[];
  /** One for each column that the estimator explains, at the slots of the transformed series. */
  readonly residuals: readonly {
    readonly name: string;
    readonly slots: readonly number[];
    readonly values: readonly number[];
  }[];
  /** The replicates of the first few rows, by name: of the estimate, or of a test statistic under the null. */
  readonly distributions: readonly {
    readonly name: string;
    readonly of: 'estimate' | 'null';
    readonly values: readonly number[];
  }[];
}

export interface Result {
  readonly format: 1;
  readonly level: number;
  readonly estimates: readonly Row[];
  readonly pipeline: Pipeline;
  readonly data: DataSummary;
  /** The methods' own facts. `notes` holds a sentence for each thing done on the user's behalf. */
  readonly details: Details & { readonly notes?: readonly string[] };
  readonly warnings: readonly Warning[];
  /** On request: for each number that a replicate gives, its value in every replicate. */
  readonly replicates?: readonly (readonly number[])[];
  /** On request. */
  readonly diagnostics?: Diagnostics;
}

/** A result as JSON text, in which an infinite number is "Infinity" or "-Infinity". */
export function stringifyResult(result: Result, indent?: number): string {
  const spell = (_key: string, value: unknown): unknown =>
    value === Infinity || value === -Infinity ? String(value) : value;
  return JSON.stringify(result, spell, indent);
}
