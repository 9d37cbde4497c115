import {
  deterministicOption,
  HypothesisTest,
  pValueOption,
  termCount,
  type TestStatistic,
} from '@lagkit/core';
import { dickeyFullerCriticalValues, dickeyFullerTail } from '@lagkit/numerics/null-laws';
import { dickeyFuller } from '@lagkit/numerics/systems';
import { requireNoise } from '../checks.js';
import { augmentationOptions, noteChoice, settleAugmentation } from '../lags.js';
import { simulationOf } from '../null-law.js';
import { randomWalks } from './random-walks.js';
import { FROM_PAST, UNIT_ROOT, unitRootTest } from './unit-root-test.js';

/** A t-ratio with the Dickey-Fuller law, where that is tabulated. */
export function dickeyFullerStatistic(
  name: string,
  value: number,
  terms: number,
  variables = 1,
): TestStatistic {
  const tail = dickeyFullerTail(value, terms, variables);
  return { name, value, tail: 'less', table: tail && { ...tail, law: 'MacKinnon (1994), asymptotic' } };
}

/** The t-ratio of y[t - 1] in the regression of y[t] - y[t - 1] on it, the deterministic terms and lagged changes. */
export const adf = HypothesisTest.define({
  id: 'adf',
  summary: 'The augmented Dickey-Fuller test of a unit root, against a stationary series.',
  source: 'Dickey and Fuller (1979); MacKinnon (1994, 2010); Cavaliere and Taylor (2008)',
  example: 'adf(deterministic=ct)',
  options: { deterministic: deterministicOption(), ...augmentationOptions, pValue: pValueOption },
  ...UNIT_ROOT,
  prepare(context) {
    const { series, options, note } = context;
    const [y] = series.columns;
    const terms = termCount(options.deterministic);
    const augmentation = settleAugmentation('adf', context, y.length, terms);
    const regression = dickeyFuller(y.length, terms, augmentation);
    const t = regression.statistic(y);
    const { lag, slope, variance } = regression;
    requireNoise('adf', series.names[0], y, variance, FROM_PAST);
    noteChoice(note, augmentation, lag);

    const observations = y.length - 1 - lag;
    return unitRootTest(context, terms, {
      statistics: [dickeyFullerStatistic('Dickey-Fuller t', t, terms)],
      criticalValues: dickeyFullerCriticalValues(observations, terms),
      details: { persistence: 1 + slope, lags: lag, observations },
      simulation: simulationOf(
        context,
        () => randomWalks(series, [0], lag),
        ({ columns }, out) => void (out[0] = regression.statistic(columns[0])),
      ),
    });
  },
});
