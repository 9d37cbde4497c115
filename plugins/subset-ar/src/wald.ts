import {
  capability,
  HypothesisTest,
  InputError,
  IntervalMethod,
  option,
  show,
  sideOption,
  suggest,
  type Combination,
} from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { choleskyInPlace, solveLower } from '@lagkit/numerics/linalg';
import { normalQuantile } from '@lagkit/numerics/normal';
import { MAX_COLUMNS, singularFit, tooLarge } from './estimators/checks.js';
import { SUBSET_TRAIT } from './estimators/prepare.js';
import { lagList } from './estimators/subset.js';
import { Products } from './fitting/products.js';
import { CoefficientCovariance } from './model/lag-covariance.js';
import { tailAreas } from './side.js';

const MAX_RESTRICTIONS = 2000;

const SHARED = {
  source: 'Trindade (2000)',
  accepts: { columns: [1, MAX_COLUMNS] },
  needs: { resampler: false, replicates: false },
  refuses: ({ estimator }: Combination) =>
    estimator && !estimator.traits.includes(SUBSET_TRAIT)
      ? 'it is for the coefficients of an estimator such as subset-burg(lags=[1,2])'
      : undefined,
} as const;

export const subsetWald = IntervalMethod.define({
  id: 'subset-wald',
  summary: 'Normal intervals for the coefficients of an autoregression, from their large-sample covariance.',
  options: { side: sideOption },
  ...SHARED,
  prepare({ series, fit, options }) {
    const errors = new Float64Array(fit.value.length);
    capability(fit, 'standardErrors')(series, errors);
    if (errors.some(Number.isNaN))
      throw singularFit('subset-wald', capability(fit, 'autoregression')().lags, series);
    return {
      infer({ level }) {
        const { below, above } = tailAreas(level, options.side);
        const limits = Array.from(errors, (se, j) => ({
          se,
          lower: below > 0 ? fit.value[j] + normalQuantile(below) * se : -Infinity,
          upper: above > 0 ? fit.value[j] - normalQuantile(above) * se : Infinity,
        }));
        return { limits };
      },
    };
  },
});

/** The places of the wanted members among all, or every place if none are named. */
function placesOf<T>(what: string, wanted: readonly T[] | undefined, all: readonly T[]): number[] {
  const stray = wanted?.find((member) => !all.includes(member));
  if (stray === undefined) return all.flatMap((member, i) => ((wanted ?? all).includes(member) ? [i] : []));
  throw new InputError({
    code: 'BAD_OPTION',
    message: `subset-wald was asked about the ${what} ${show(stray)}, which is not in the model.`,
    hint: suggest(String(stray), all.map(String), `${what}s`),
  });
}

export const subsetWaldTest = HypothesisTest.define({
  id: 'subset-wald',
  summary:
    "A chi-square test that some of an autoregression's coefficients are zero, such as Granger non-causality.",
  options: {
    lags: lagList("The lags whose coefficients are zero under the null; by default all the model's."),
    from: option.text('Only the coefficients of these columns, as regressors.').list(),
    to: option.text("Only the coefficients in these columns' equations.").list(),
  },
  ...SHARED,
  prepare({ series, fit, options, warn }) {
    const { names, columns } = series;
    const d = names.length;
    const { lags, mean, coefficients, sigma } = capability(fit, 'autoregression')();
    const atLags = placesOf('lag', options.lags, lags);
    const [equations, regressors] = [options.to, options.from].map((some) => placesOf('column', some, names));
    const tested = atLags.flatMap((a) =>
      equations.flatMap((r) => regressors.map((c) => (a * d + r) * d + c)),
    );
    const k = tested.length;
    if (k === 0) {
      throw new InputError({
        code: 'BAD_OPTION',
        message: 'subset-wald has no coefficient to test.',
        hint: 'Give the estimator at least one lag, and leave the lags of the test out or name one of them.',
      });
    }
    if (k > MAX_RESTRICTIONS)
      throw tooLarge(
        `subset-wald takes at most ${MAX_RESTRICTIONS} coefficients, not ${k}.`,
        'Test fewer lags.',
      );

    const demeaned = mean.some((value) => value !== 0);
    const covariance = new CoefficientCovariance(lags, d);
    const sound = covariance.load(new Products(lags, d, demeaned).load(columns), sigma);
    const factor = new Float64Array(k * k).map((_, i) =>
      covariance.between(tested[Math.floor(i / k)], tested[i % k]),
    );
    if (!sound || !choleskyInPlace(factor, k)) throw singularFit('subset-wald', lags, series);
    const whitened = Float64Array.from(tested, (i) => coefficients[i]);
    solveLower(factor, k, whitened);
    const value = dot(whitened, whitened);

    const listed = (places: number[], all: readonly unknown[]): string =>
      places.map((i) => all[i]).join(', ');
    const between = d > 1 ? ` of ${listed(regressors, names)} in predicting ${listed(equations, names)}` : '';
    return {
      nullHypothesis: `the coefficients${between} are zero at lag${atLags.length > 1 ? 's' : ''} ${listed(atLags, lags)}`,
      async test() {
        // Loaded on demand, to keep it out of every command's start-up.
        const { chiSquareTail } = await import('@lagkit/numerics/special');
        if (fit?.details?.().candidates) {
          warn(
            'LAGS_CHOSEN_FROM_DATA',
            'The lags were chosen on these same data for having large coefficients, so the p-value is too small. Give the estimator an order or lags fixed beforehand.',
          );
        }
        return {
          estimates: [{ name: 'Wald', value, pValue: chiSquareTail(value, k) }],
          details: { degrees: k },
        };
      },
    };
  },
});
