import { counted, type Result, type Row } from '@lagkit/core';
import { formatNumber, percent, scaleOf } from './format.js';

/** "co2: 2284 weekly slots, 1958-03-29 to 2001-12-29, 59 missing". */
export function dataSentence({ data, pipeline }: Result): string {
  const name = (pipeline.transform ?? []).reduce(
    (inner, transform) => `${transform}(${inner})`,
    data.columns.join(', '),
  );
  const span = data.start === undefined ? [] : [`${data.start} to ${data.end}`, data.frequency];
  return `${name}: ${[counted(data.n, 'row'), ...span, ...(data.missing > 0 ? [`${data.missing} missing`] : [])].join(', ')}`;
}

/** Whether the result's rows trace a curve along the time axis. */
export function isCurve({ estimates }: Result): boolean {
  return (
    estimates.length > 1 &&
    estimates.every(({ slot, name }) => slot !== undefined && name === estimates[0].name)
  );
}

/** By how much a trend changed, and whether that is more than noise. */
export function changeSentence({ details, level }: Result): string | undefined {
  const [change] = (details.change ?? []) as readonly Row[];
  if (!change || change.value === null) return undefined;
  const signed = (value: number): string => (value > 0 ? '+' : '') + formatNumber(value, scaleOf(change));
  const statement = `The ${change.name} is ${signed(change.value)}`;
  const { lower, upper } = change;
  if (lower === undefined || upper === undefined) return `${statement}.`;
  const verdict = lower > 0 ? 'a clear rise' : upper < 0 ? 'a clear fall' : 'noise alone could explain it';
  return `${statement} (${percent(level)} interval ${signed(lower)} to ${signed(upper)}): ${verdict}.`;
}

/** What the limits promise. */
export function meaningSentence(result: Result): string | undefined {
  if (!result.pipeline.interval) return undefined;
  const promise = `in ${percent(result.level)} of series like this one`;
  if (result.details.simultaneous)
    return `The band is built to hold the whole ${isCurve(result) ? 'curve' : 'set of values'} at once ${promise}.`;
  return `${result.estimates.length > 1 ? 'Each interval, taken alone,' : 'The interval'} is built to hold the true value ${promise}.`;
}
