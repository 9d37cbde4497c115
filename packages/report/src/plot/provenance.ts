import type { Result } from '@lagkit/core';

export interface ReportOptions {
  /** The command that reproduces the result. */
  readonly command?: string;
}

/** The methods that ran, beside their source. Those that share one are listed together. */
export function citationsOf({ diagnostics }: Result): [methods: string, source: string][] {
  const methods = new Map<string, string[]>();
  for (const { id, source } of diagnostics?.sources ?? []) {
    if (source && !/^(Standard|The user)$/.test(source))
      methods.set(source, [...(methods.get(source) ?? []), id]);
  }
  return [...methods].map(([source, ids]) => [ids.join(', '), source]);
}
