import type { Details, HypothesisTest, Row } from '@lagkit/core';

/** The chance of a false rejection that goes with a level. */
export const sizeOf = (level: number): number => Number((1 - level).toPrecision(10));

/** A test whose details gain what follows from its outcome. `rejected` is undefined for a row with no p-value. */
export function concluded(
  test: HypothesisTest,
  conclude: (rejected: readonly (boolean | undefined)[], size: number) => Details,
): HypothesisTest {
  return {
    ...test,
    async test(run) {
      const outcome = await test.test(run);
      const size = sizeOf(run.level);
      const isRejected = ({ pValue, flags = [] }: Row): boolean | undefined => {
        if (pValue === undefined) return undefined;
        // A bound on the wrong side of the size settles nothing.
        return flags.includes(pValue <= size ? 'p-at-least' : 'p-at-most') ? undefined : pValue <= size;
      };
      return {
        ...outcome,
        details: { ...conclude(outcome.estimates.map(isRejected), size), ...outcome.details },
      };
    },
  };
}

/** The conclusion of a test, from what to say if its null is rejected and if it is not. */
export const eitherWay = (rejected: boolean | undefined, ifRejected: string, ifNot: string): Details =>
  rejected === undefined ? {} : { conclusion: rejected ? ifRejected : ifNot };

/** What a series is stationary about, by the number of its deterministic terms. */
export const ABOUT = ['zero', 'a constant mean', 'a straight line'];

export const CRITICAL_SIZES = [0.01, 0.05, 0.1];

export const criticalTable = (values: readonly number[] | undefined): Details =>
  values
    ? {
        criticalValues: values.map((value, i) => ({
          level: `${100 * CRITICAL_SIZES[i]}%`,
          criticalValue: value,
        })),
      }
    : {};
