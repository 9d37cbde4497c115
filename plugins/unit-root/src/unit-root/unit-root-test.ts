import {
  nullTest,
  type Context,
  type Details,
  type HypothesisTest,
  type NullTest,
  type Series,
} from '@lagkit/core';
import { centred, mean } from '@lagkit/numerics';
import { kernelVariance, lagWeights } from '@lagkit/numerics/hac';
import { changesFrom, schwertLag } from '@lagkit/numerics/systems';
import { ABOUT, concluded, CRITICAL_SIZES, criticalTable, eitherWay } from '../conclusion.js';
import { ownNullModel } from '../null-law.js';

export const UNIT_ROOT = { ...ownNullModel, accepts: { columns: [1, 1], minLength: 10 } } as const;

export const FROM_PAST = 'its own past and the deterministic terms';

/** Whether the mean change is more than three of its standard errors from zero. */
function drifts(y: Float64Array): boolean {
  const changes = changesFrom(y, 1, new Float64Array(y.length - 1));
  const weights = lagWeights('bartlett', schwertLag(y.length) + 1, changes.length);
  return changes.length * mean(changes) ** 2 > 9 * kernelVariance(centred(changes), weights);
}

export interface Outcome extends Omit<NullTest, 'nullHypothesis'> {
  /** Of the first statistic, at 1%, 5% and 10%. */
  readonly criticalValues?: readonly number[];
}

/** A test that rejects for small values, with its critical values, and a warning where they and the p-value disagree. */
export function lowerTailTest(
  warn: Context<unknown>['warn'],
  { criticalValues, ...test }: Outcome & NullTest,
  conclude: (rejected: boolean | undefined) => Details,
): HypothesisTest {
  const tabulated = test.simulation ? undefined : criticalValues;
  const details = { ...test.details, ...criticalTable(tabulated) };
  return concluded(nullTest({ ...test, details }), ([rejected], size) => {
    const critical = tabulated?.[CRITICAL_SIZES.indexOf(size)];
    if (critical === undefined) return conclude(rejected);
    const beyond = test.statistics[0].value <= critical;
    if (rejected !== undefined && beyond !== rejected) {
      warn(
        'BORDERLINE_TEST',
        `The p-value is for long series, and the critical value for this length, ${critical.toFixed(3)}, says the opposite. Use pValue=bootstrap.`,
      );
    }
    return conclude(rejected ?? beyond);
  });
}

/** A test of a unit root in one series, which says what its outcome means. */
export function unitRootTest(
  { series, warn }: Pick<Context<unknown>, 'warn'> & { readonly series: Series },
  terms: number,
  outcome: Outcome,
): HypothesisTest {
  const alternative = `stationary about ${ABOUT[terms]}`;
  const nullHypothesis = 'the series has a unit root, so that its shocks never fade';
  const details = { alternative, ...outcome.details };
  return lowerTailTest(warn, { ...outcome, nullHypothesis, details }, (rejected) => {
    if (!rejected && terms < 2 && drifts(series.columns[0])) {
      warn(
        'TRENDING_SERIES',
        'The series trends, and without a trend term this test cannot tell a unit root from noise about a line. Use deterministic=ct.',
      );
    }
    return eitherWay(
      rejected,
      `The series looks ${alternative}, and needs no differencing.`,
      'It may need differencing, or may return too slowly for a series of this length to show. The kpss test takes stationarity as its null.',
    );
  });
}
