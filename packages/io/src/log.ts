import { InputError, show, type Warning } from '@lagkit/core';

/** What was decided while reading. A decision that could be wrong is a judgement, and is also a warning. */
export class Log {
  readonly decisions: Record<string, string>;
  readonly warnings: Warning[];

  constructor(earlier?: Log) {
    this.decisions = { ...earlier?.decisions };
    this.warnings = [...(earlier?.warnings ?? [])];
  }

  decide(topic: string, decision: string): void {
    const earlier = this.decisions[topic];
    if (!earlier?.includes(decision)) this.decisions[topic] = earlier ? `${earlier}; ${decision}` : decision;
  }

  warn(code: string, message: string): void {
    this.warnings.push({ code, message });
  }
}

export function refuse(code: string, message: string, hint: string): never {
  throw new InputError({ code, message, hint });
}

export function refuseEmpty(): never {
  return refuse('EMPTY_SERIES', 'The file holds no rows of numbers.', 'Check that it is the right file.');
}

/** The first few of some names, in quotes. */
export function listed(names: readonly string[], most = 8): string {
  const rest = names.length > most ? ` and ${names.length - most} more` : '';
  return names.slice(0, most).map(show).join(', ') + rest;
}
