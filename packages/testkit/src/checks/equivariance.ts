import type { Row } from '@lagkit/core';
import type { Subject } from '../subject.js';
import { demand, mapValues, type Rule } from './rule.js';

/** About 1e-12. A power of two changes no digit of the data. */
const FACTOR = 2 ** -40;
const SHIFT = 2 ** 20;
/** Loose enough for an optimiser's stopping rule. */
const TOLERANCE = 1e-3;

const placesOf = ({ value, lower, upper }: Row): number[] => [value, lower, upper].map((x) => x ?? NaN);
const largest = (values: readonly number[]): number =>
  Math.max(0, ...values.filter(Number.isFinite).map(Math.abs));
const nearestHalf = (x: number): number => Math.round(2 * x) / 2;

/** Whether `undo` takes the value and limits of `after` back to those of `before`. */
function follows(before: Row, after: Row, undo: (x: number) => number, slack: number): boolean {
  const expected = placesOf(before);
  return placesOf(after)
    .map(undo)
    .every((x, i) => Object.is(x, expected[i]) || Math.abs(x - expected[i]) <= slack);
}

const slackOf = (row: Row): number => TOLERANCE * largest(placesOf(row)) + 1e-9;

function followsScale(before: Row, after: Row): boolean {
  const logFactor = Math.log(FACTOR);
  const power = nearestHalf(Math.log(largest(placesOf(after)) / largest(placesOf(before))) / logFactor);
  const multiple = nearestHalf((Number(after.value) - Number(before.value)) / logFactor);
  return (
    follows(before, after, (x) => x / FACTOR ** (Number.isFinite(power) ? power : 0), slackOf(before)) ||
    follows(before, after, (x) => x - multiple * logFactor, slackOf(before))
  );
}

const followsShift = (before: Row, after: Row): boolean =>
  [0, SHIFT].some((move) => follows(before, after, (x) => x - move, slackOf(before)));

/** The rows before and after a change of units, with the words for a complaint about each. */
async function rowsUnder({ run, data, first }: Subject, change: (value: number) => number, words: string) {
  const advice = 'If the result should not follow, declare a weaker equivariance.';
  const { estimates } = await run({ data: mapValues(data, change) }).catch((cause: Error) => {
    throw new Error(`${words} stops the run: ${cause.message} ${advice}`, { cause });
  });
  demand(estimates.length === first.estimates.length, `${words} changes the number of rows. ${advice}`);
  const numbers = (row: Row) => JSON.stringify(row, ['value', 'lower', 'upper', 'pValue']);
  return first.estimates.map((before, j) => ({
    before,
    after: estimates[j],
    samePValue: Math.abs((before.pValue ?? 0) - (estimates[j].pValue ?? 0)) <= TOLERANCE,
    complaint: `${words} takes "${before.name}" from ${numbers(before)} to ${numbers(estimates[j])}. ${advice}`,
  }));
}

export const equivarianceRules: Rule[] = [
  {
    id: 'scale',
    name: 'follows a change of scale',
    applies: ({ info }) => info.equivariance !== 'none',
    async check(subject) {
      if (subject.pipeline.some(({ equivariance }) => equivariance === 'none')) return;
      for (const { before, after, samePValue, complaint } of await rowsUnder(
        subject,
        (x) => x * FACTOR,
        'Multiplying the data by 2^-40',
      ))
        demand(followsScale(before, after) && samePValue, complaint);
    },
  },
  {
    id: 'shift',
    name: 'follows a change of origin',
    applies: ({ info }) => info.equivariance === 'affine',
    async check(subject) {
      const { info, pipeline } = subject;
      // A mean follows a shift whatever it declares, so the estimator of another method is judged by its values.
      const partners = pipeline.filter(({ role }) => role !== 'estimator');
      if (partners.some(({ equivariance }) => equivariance !== 'affine')) return;
      const valueAlone = ({ name, value }: Row): Row => ({ name, value });
      for (const { before, after, complaint } of await rowsUnder(
        subject,
        (x) => x + SHIFT,
        'Adding 2^20 to the data',
      )) {
        if (info.role !== 'estimator' && !followsShift(valueAlone(before), valueAlone(after))) continue;
        demand(followsShift(before, after), complaint);
      }
    },
  },
];
