import {
  HypothesisTest,
  InputError,
  nullValueOption,
  nullValuesFor,
  option,
  type Context,
  type OptionValues,
  type Row,
  type Series,
} from '@lagkit/core';
import { autocovariances, centred, replicatePValue, TAILS, valueAtRank, type Tail } from '@lagkit/numerics';
import { augmentedNoise } from '../noise/augmented.js';
import { hidalgoNoise, toggleNoise } from '../noise/comparators.js';
import { FOURIER_DATA, independentNoise, type Noise, type Warn } from '../noise/noise.js';
import { correctionOption } from '../noise/surface.js';
import { wildNoise } from '../noise/wild.js';
import { linearBlindSpots } from '../reach.js';
import { fixedDesign, regressionOptions, requireResiduals } from '../regression/least-squares.js';

/** These tests bring their own statistic and their own draws. */
export const selfContained = { estimator: false, resampler: false, replicates: 999 } as const;

export const tOptions = {
  nullValue: nullValueOption,
  alternative: option
    .choice(
      'greater and less are one-sided. equal-tailed doubles the smaller tail; symmetric compares sizes.',
      TAILS,
    )
    .default('equal-tailed'),
  correction: correctionOption,
  pretest: option
    .boolean(
      'Draws the residuals as independent if their lag-1 autocorrelation is below 2 / sqrt(n). It misses dependence that skips lag 1.',
    )
    .default(false),
};

const options = {
  ...regressionOptions,
  ...tOptions,
  scheme: option
    .choice('How to draw errors. Only afb can test an intercept.', [
      'afb',
      'fwb',
      'tft-wild',
      'hidalgo-residual',
    ])
    .default('afb'),
};
type Options = OptionValues<typeof options>;

function noiseFor(u: Float64Array, { pretest, scheme, correction }: Options, warn: Warn): Noise {
  if (scheme !== 'afb' && correction !== 'guarded') {
    throw new InputError({
      code: 'INAPPLICABLE_OPTION',
      message: `The correction belongs to afb, so with ${scheme} it would have no effect.`,
      hint: 'Leave the correction out.',
    });
  }
  const [g0, g1] = autocovariances(u, 1);
  if (pretest && Math.abs(g1 / g0) < 2 / Math.sqrt(u.length))
    return { ...independentNoise(u), details: { pretest: 'The residuals were drawn as independent.' } };
  if (scheme === 'afb') return augmentedNoise([u], { correction }, warn);
  return scheme === 'fwb'
    ? wildNoise([u])
    : scheme === 'tft-wild'
      ? toggleNoise(u, 'residual')
      : hidalgoNoise(u);
}

/** The critical values of t at which the test rejects: ranks (B + 1) alpha, or half that, from the ends. */
function acceptance(pivots: Float64Array, level: number, alternative: Tail): [low: number, high: number] {
  const sorted = (alternative === 'symmetric' ? pivots.map(Math.abs) : pivots.slice()).sort();
  const at = (p: number): number => valueAtRank(sorted, (sorted.length + 1) * p);
  if (alternative === 'symmetric') return [-at(level), at(level)];
  if (alternative === 'equal-tailed') return [at((1 - level) / 2), at((1 + level) / 2)];
  return alternative === 'greater' ? [-Infinity, at(level)] : [at(1 - level), Infinity];
}

export function warnOfFewReplicates(count: number, tail: number, warn: Warn): void {
  if ((count + 1) * tail > 1 + 1e-9) return;
  warn(
    'EXTREME_REPLICATES',
    `With ${count} replicates a limit is the most extreme of them. Use at least ${Math.ceil(5 / tail - 1e-6)}.`,
  );
}

/**
 * A bootstrap-t test of each coefficient. A replicate regresses drawn errors on the same regressors, which gives
 * b* - b, and divides by a standard error with a bandwidth of its own. `label` renames a lone intercept.
 */
export function coefficientTests(
  { series, warn }: { readonly series: Series } & Pick<Context<object>, 'warn'>,
  given: Options,
  label?: string,
): HypothesisTest {
  const design = fixedDesign(series, given);
  const names = label ? [label] : design.names;
  const { nulls, words } = nullValuesFor(names, given.nullValue, given.alternative);
  const [b, se] = [new Float64Array(names.length), new Float64Array(names.length)];
  const residuals = design.solve(design.y, b);
  requireResiduals(residuals, design.y, series.names[design.column]);
  const lags = design.standardErrors(residuals, se);
  const undefinedAt = se.findIndex((value) => !(value > 0));
  if (undefinedAt >= 0) {
    throw new InputError({
      code: 'NO_STANDARD_ERROR',
      message: `The standard error of "${names[undefinedAt]}" is zero on this series.`,
      hint: 'Leave out any regressor that picks out a single row.',
    });
  }
  const noise = noiseFor(centred(residuals), given, warn);
  const blind = linearBlindSpots(given.scheme, noise, names, (j) => design.weights[j], warn);

  return {
    nullHypothesis: `${names.length === 1 ? `the ${label ?? `coefficient of ${names[0]}`}` : 'each coefficient, taken alone,'} is ${words}`,
    replicator() {
      const drawn = [new Float64Array(residuals.length)];
      const errors = new Float64Array(names.length);
      return {
        width: names.length,
        replicate(random, out) {
          noise.draw(random, drawn);
          design.standardErrors(design.solve(drawn[0], out), errors);
          for (let j = 0; j < out.length; j++) out[j] /= errors[j];
        },
      };
    },
    async test(run) {
      const { columns, count } = await run.draw();
      warnOfFewReplicates(count, (1 - run.level) / (given.alternative === 'equal-tailed' ? 2 : 1), warn);
      const estimates = names.map((name, j): Row => {
        const t = (b[j] - nulls[j]) / se[j];
        const verdict = blind.includes(j)
          ? { flags: ['not-resampled'] }
          : replicatePValue(t, columns[j], given.alternative);
        return { name: `t(${name})`, value: t, ...verdict };
      });
      const tested = names.map((name, j): Row => {
        if (blind.includes(j)) return { name, value: b[j], se: se[j] };
        const [low, high] = acceptance(columns[j], run.level, given.alternative);
        return { name, value: b[j], se: se[j], lower: b[j] - se[j] * high, upper: b[j] - se[j] * low };
      });
      return { estimates, details: { tested, parzenLags: lags, ...noise.details }, distributions: columns };
    },
  };
}

export const fourierRegressionTest = HypothesisTest.define({
  id: 'fourier-regression-test',
  summary:
    'Tests each coefficient of a regression whose errors are autocorrelated in an unknown way, and gives its interval.',
  source: 'Davidson and Chehab (2019)',
  options,
  accepts: FOURIER_DATA,
  needs: selfContained,
  prepare: (context) => coefficientTests(context, context.options),
});
