import {
  capability,
  HypothesisTest,
  InputError,
  nullOf,
  nullOptions,
  statisticUnderNull,
  type Fit,
  type Row,
} from '@lagkit/core';
import { chiSquareTail } from '@lagkit/numerics/special';
import { asymptotic, statisticOf, type StatisticName } from './statistics.js';

function chiSquareRow(name: string, value: number, degrees: number): Row {
  return { name: `${name} (${degrees} df)`, value, pValue: chiSquareTail(value, degrees) };
}

export const gelOveridentification = HypothesisTest.define({
  ...asymptotic,
  id: 'gel-overidentification',
  summary: 'Whether the moment conditions can all hold, when there are more of them than parameters.',
  source: 'Hansen (1982); Smith (2011)',
  prepare(context) {
    const fit: Fit = capability(context, 'fit');
    const estimates = (['LR', 'Q'] as const).map((name) => {
      const { inversion, degrees } = statisticOf(fit, name);
      if (degrees > fit.value.length)
        return chiSquareRow(name, inversion.valueAt(fit.value), degrees - fit.value.length);
      throw new InputError({
        code: 'EXACTLY_IDENTIFIED',
        message: 'The model has no more moments than parameters, so there is nothing left to test.',
        hint: 'Add instruments, or other moments.',
      });
    });
    return { nullHypothesis: 'all the moment conditions hold', test: () => ({ estimates }) };
  },
});

/** A test of some or all parameters. The rest are minimised over, and each costs a degree of freedom. */
function testOfValues(id: string, name: StatisticName, summary: string) {
  return HypothesisTest.define({
    ...asymptotic,
    id,
    summary,
    source: 'Smith (2011)',
    example: `${id}(beta0=10)`,
    options: nullOptions,
    prepare(context) {
      const fit: Fit = capability(context, 'fit');
      const { held, nullHypothesis } = nullOf(fit, context.options);
      const { inversion, degrees } = statisticOf(fit, name);
      const value = statisticUnderNull(inversion, held, context.warn);
      const spare = degrees - fit.value.length;
      const estimates = [chiSquareRow(name, value, held.size + spare)];
      // The fall to the estimate takes the test of the model out of the test of the parameters.
      if (name === 'LR' && spare > 0)
        estimates.push(
          chiSquareRow('LR difference', Math.max(0, value - inversion.minimum().value), held.size),
        );
      return { nullHypothesis, test: () => ({ estimates }) };
    },
  });
}

export const gelLrTest = testOfValues(
  'gel-lr',
  'LR',
  'The GEL likelihood ratio test of values of the parameters.',
);

export const gelScoreTest = testOfValues(
  'gel-score',
  'Q',
  'Whether the smoothed moments have mean zero at given values of the parameters.',
);

export const gelWaldTest = testOfValues(
  'gel-wald',
  'W',
  'The distance of the GEL estimate from given values, in standard errors.',
);
