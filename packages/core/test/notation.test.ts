import { expect, test } from '@jest/globals';
import { formatMethod, isLagkitError, parseMethod } from '@lagkit/core';
import fc from 'fast-check';
import { faultOf } from '../../../test/support/index.js';

test('reads numbers, words, lists, ranges and nested methods', () => {
  expect(
    parseMethod(
      ' a-b( x=-1e-3, lags=[1, 4..6], all=1..2, on=true, day=1990-01-31, s="p, q", m=c(d=[[1,2]]) ) ',
    ),
  ).toEqual({
    id: 'a-b',
    options: {
      x: -0.001,
      lags: [1, 4, 5, 6],
      all: [1, 2],
      on: true,
      day: '1990-01-31',
      s: 'p, q',
      m: { id: 'c', options: { d: [[1, 2]] } },
    },
  });
});

test.each([
  '',
  'a(',
  'a(x)',
  'a(x=)',
  'a(x=1,x=2)',
  'a(x=1) b',
  'a(x="q)',
  'a(x=1..1000000000)',
  `a(x=${'['.repeat(99)})`,
])('refuses %j', async (text) =>
  expect((await faultOf(() => parseMethod(text))).code).toBe('BAD_METHOD_STRING'),
);

test('what it formats, it reads back', () => {
  const scalar = fc.oneof(
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((x) => x + 0),
    fc.boolean(),
    fc.string(),
  );
  const values = fc.oneof(scalar, fc.array(scalar));
  fc.assert(
    fc.property(
      values,
      (x) => void expect(parseMethod(formatMethod({ id: 'm', options: { x } })).options.x).toEqual(x),
    ),
    { seed: 1 },
  );
});

test('any text gives a spec or a coded error', () => {
  const outcome = (text) => {
    try {
      return typeof parseMethod(text).id === 'string';
    } catch (error) {
      return isLagkitError(error);
    }
  };
  const texts = fc.string({ unit: fc.constantFrom(...'a1.()[],="\'\\ ') });
  expect(fc.check(fc.property(texts, outcome), { seed: 1, numRuns: 3000 }).failed).toBe(false);
});
