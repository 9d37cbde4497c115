import type { Result } from '@lagkit/core';

export interface ReportOptions {
  /** The command that reproduces the result. */
  readonly command?: string;
}

/** Each source once, with the methods that come from it: "Efron (1979), for iid, percentile". */
export function citationsOf({ diagnostics }: Result): string[] {
  const methods = new Map<string, Set<string>>();
  for (const { id, source } of diagnostics?.sources ?? []) {
    if (source) methods.set(source, (methods.get(source) ?? new Set<string>()).add(id));
  }
  return [...methods].map(([source, ids]) => `${source}, for ${[...ids].join(', ')}`);
}
