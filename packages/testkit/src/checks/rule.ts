import { isLagkitError, toSeries, type Data, type LagkitError, type Result } from '@lagkit/core';
import type { Candidate, Subject } from '../subject.js';
import type { CheckId } from '../usage.js';

export interface Rule {
  readonly id: CheckId;
  /** Words that follow the method's id. */
  readonly name: string;
  applies?(candidate: Candidate): boolean;
  check(subject: Subject): Promise<void> | void;
}

export function demand(condition: unknown, complaint: string): asserts condition {
  if (!condition) throw new Error(complaint);
}

export const numbersOf = ({ estimates }: Result): string => JSON.stringify(estimates);

/** The result, or the refusal. Any other failure is a fault of the method, and is thrown. */
export async function outcomeOf(attempt: Promise<Result>): Promise<Result | LagkitError> {
  try {
    return await attempt;
  } catch (error) {
    if (!isLagkitError(error) || error.name !== 'InputError') throw error;
    demand(error.hint, `The refusal ${error.code} has no hint.`);
    return error;
  }
}

export function mapValues(data: Data, change: (value: number, row: number) => number): Data {
  const series = toSeries(data);
  return { ...series, columns: series.columns.map((column) => column.map(change)) };
}
