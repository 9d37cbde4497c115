import { HypothesisTest, InputError, option, requireAtMostOne, show } from '@lagkit/core';
import { centred, dot, replicatePValue, subtractMultiple, valueAtRank } from '@lagkit/numerics';
import { dickeyFuller, longestLag } from '@lagkit/numerics/systems';
import { augmentedNoise } from '../noise/augmented.js';
import { FOURIER_DATA } from '../noise/noise.js';
import { correctionOption } from '../noise/surface.js';
import { requireResiduals } from '../regression/least-squares.js';
import { selfContained } from './regression-test.js';

const DETERMINISTIC = ['none', 'constant', 'trend'] as const;
const MOST_LAGS = 500;
const ALTERNATIVES = { none: 'zero', constant: 'a constant mean', trend: 'a straight line' };

/**
 * A replicate sums drawn errors from zero, so it has a unit root, and repeats the whole procedure, the choice of lag
 * included. The errors are the residuals of the regression with NO lagged changes: the draws carry their dynamics.
 */
export const afbUnitRoot = HypothesisTest.define({
  id: 'afb-unit-root',
  summary:
    'The augmented Dickey-Fuller test of a unit root, with its p-value from the augmented Fourier bootstrap.',
  source: 'Davidson and Chehab (2019); Dickey and Fuller (1979)',
  options: {
    deterministic: option
      .choice('What the series would be stationary about, without a unit root.', DETERMINISTIC)
      .default('constant'),
    maxLag: option.integer('The most lagged changes that AIC may choose; by default 2 n^(1/3).', {
      min: 0,
      max: MOST_LAGS,
    }),
    lag: option.integer('The number of lagged changes, in place of the choice by AIC.', {
      min: 0,
      max: MOST_LAGS,
    }),
    correction: correctionOption,
  },
  accepts: { ...FOURIER_DATA, columns: [1, 1] },
  needs: selfContained,
  prepare({ series, options, settle, warn }) {
    const { deterministic, lag } = options;
    const {
      length: n,
      columns: [y],
      names: [name],
    } = series;
    requireAtMostOne('afb-unit-root', { lag, maxLag: options.maxLag });
    const terms = DETERMINISTIC.indexOf(deterministic);
    const room = longestLag(n, terms);
    const most = lag ?? options.maxLag ?? Math.min(room, Math.floor(2 * Math.cbrt(n) + 1e-9));
    if (most > room) {
      throw new InputError({
        code: 'LAG_TOO_LARGE',
        message: `${most} lagged changes are too many for ${n} observations.`,
        hint: `Use at most ${room}, or supply a longer series.`,
      });
    }
    if (lag === undefined) settle({ maxLag: most });

    const adf = dickeyFuller(n, terms, { fewest: lag ?? 0, most });
    const t = adf.statistic(y);
    const chosen = adf.lag;
    const residuals = adf.changes.slice();
    subtractMultiple(residuals, dot(adf.levels, adf.changes) / dot(adf.levels, adf.levels), adf.levels);
    requireResiduals(residuals, y, name);
    if (Number.isNaN(t)) {
      throw new InputError({
        code: 'EXACT_FIT',
        message: `The past of ${show(name)} predicts it exactly, so the Dickey-Fuller regression has no t-ratio.`,
        hint: 'The test is for series with noise. Check that this is the right column, or lower maxLag.',
      });
    }
    const noise = augmentedNoise([centred(residuals)], options, warn);

    return {
      nullHypothesis: `the series has a unit root, and is not stationary about ${ALTERNATIVES[deterministic]}`,
      replicator() {
        const walk = new Float64Array(n);
        const steps = [walk.subarray(1)];
        return {
          width: 1,
          replicate(random, out) {
            noise.draw(random, steps);
            for (let i = 1; i < n; i++) walk[i] += walk[i - 1];
            out[0] = adf.statistic(walk);
          },
        };
      },
      async test(run) {
        const { columns, count } = await run.draw();
        const criticalValue = valueAtRank(columns[0].slice().sort(), (count + 1) * (1 - run.level));
        return {
          estimates: [{ name: 'Dickey-Fuller t', value: t, ...replicatePValue(t, columns[0], 'less') }],
          details: { lag: chosen, observations: n - 1 - chosen, criticalValue, ...noise.details },
          distributions: columns,
        };
      },
    };
  },
});
