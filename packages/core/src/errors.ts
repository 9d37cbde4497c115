const BRAND = Symbol.for('lagkit.error');

export interface Fault {
  /** Stable, for programs to match: `LAG_TOO_LARGE`. */
  readonly code: string;
  /** What is wrong, in the user's terms. */
  readonly message: string;
  /** What to do about it. */
  readonly hint: string;
  readonly details?: Readonly<Record<string, unknown>>;
}

/** An error as plain data, which can be stored or sent to another thread. */
export type PlainError = Fault & { readonly name: 'InputError' | 'RunError' };

/** The base of lagkit's errors. Test for it with `isLagkitError`, which holds across copies of this package. */
export abstract class LagkitError extends Error implements Fault {
  abstract override readonly name: PlainError['name'];
  readonly code: string;
  readonly hint: string;
  readonly details: Readonly<Record<string, unknown>>;

  constructor({ code, message, hint, details = {} }: Fault, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
    this.hint = hint;
    this.details = details;
    Object.defineProperty(this, BRAND, { value: true });
  }

  toJSON(): PlainError {
    return {
      name: this.name,
      code: this.code,
      message: this.message,
      hint: this.hint,
      details: this.details,
    };
  }
}

/** A fault in the data or the request: the user can mend it. */
export class InputError extends LagkitError {
  override readonly name = 'InputError';
}

/** A valid request that could not be finished: it was cancelled, a worker died, or a method broke. */
export class RunError extends LagkitError {
  override readonly name = 'RunError';
}

export function isLagkitError(error: unknown): error is LagkitError {
  return typeof error === 'object' && error !== null && BRAND in error;
}

/** Rebuilds an error from its `toJSON()`, after it has crossed from another thread or process. */
export function reviveError(fault: PlainError): LagkitError {
  return fault.name === 'InputError' ? new InputError(fault) : new RunError(fault);
}

/** The message of anything that was thrown. */
export function messageOf(thrown: unknown): string {
  return typeof thrown === 'object' && thrown !== null && 'message' in thrown
    ? String(thrown.message)
    : String(thrown);
}

/** Gives whatever a method's code threw a code and a culprit. Coded errors pass unchanged. */
export function blame(thrown: unknown, culprit: string): LagkitError {
  if (isLagkitError(thrown)) return thrown;
  return new RunError(
    {
      code: 'METHOD_FAILED',
      message: `${culprit} threw an error: ${messageOf(thrown)}`,
      hint: 'If the code is yours, return NaN for a sample it cannot handle, and that replicate is counted as failed. Otherwise report this to its author.',
    },
    { cause: thrown },
  );
}
