import {
  Estimator,
  fitProcess,
  InputError,
  option,
  PROCESS_OFFERS,
  processCovarianceOption,
  processEstimator,
  resamplesObservations,
  type Combination,
  type Context,
  type OptionValues,
  type ProcessDesign,
  type Series,
} from '@lagkit/core';
import { armaNames } from '@lagkit/numerics/arma';
import {
  armaOffset,
  CONDITIONAL_RANGE,
  STATIONARY_RANGE,
  stationaryArfima,
  truncatedArfima,
  type ArfimaOrders,
} from './processes.js';
import { whittleCriterion } from './whittle.js';

export const ARFIMA_TRAIT = 'arfima';

/** The exact filter takes time that grows with the square of the length. */
const LONGEST_EXACT = 5000;

export const losesMemory = (combination: Combination): string | undefined =>
  resamplesObservations(combination)
    ? 'only a series rebuilt from the model, as by parametric, keeps its long memory'
    : undefined;

const optionsWithin = ([min, max]: readonly [number, number]) => ({
  p: option.integer('The AR order.', { min: 0, max: 20 }).default(0),
  q: option.integer('The MA order.', { min: 0, max: 20 }).default(0),
  d: option.number('Holds d at this value; 0 gives an ARMA model. By default it is estimated.', { min, max }),
});

const meanOption = option
  .choice('The sample mean, one fitted with the other parameters, or a known value.', ['sample', 'fitted'])
  .or(option.number(''))
  .default('sample');

type Options = OptionValues<ReturnType<typeof optionsWithin>> & {
  readonly mean?: ProcessDesign['level'];
  readonly covariance?: 'hessian' | 'robust';
};

/** A large d and a large AR root imitate each other, and each may have a maximum of its own. */
function startsFor(orders: ArfimaOrders): number[][] {
  const arma = Array<number>(orders.p + orders.q).fill(0);
  const at = (d: number, rest: number[]): number[] => (armaOffset(orders) ? [d, ...rest] : rest);
  const persistent = orders.p > 0 ? [at(-0.2, arma.with(0, 0.8))] : [];
  return [at(0.2, arma), ...persistent];
}

const boundAdvice = (name: string): string =>
  name === 'd'
    ? 'At its upper bound, difference the series and fit again; at its lower one, it was differenced too often, or an AR root near 1 has taken the place of d.'
    : 'An ARMA root lies on the unit circle: try lower orders.';

function prepareArfima(
  context: Pick<Context<Options>, 'options' | 'warn'> & { readonly series: Series },
  method: Pick<ProcessDesign, 'process' | 'criterion'>,
): Estimator {
  const { series, options } = context;
  const { p, q, d, mean = 'sample', covariance } = options;
  const names = [...(d === undefined ? ['d'] : []), ...armaNames({ p, q })];
  const design = {
    ...method,
    label: `ARFIMA(${p},${d ?? 'd'},${q})`,
    column: 0,
    firstRow: 0,
    level: mean,
    regressors: [],
    names,
  };
  return processEstimator(context, fitProcess(series, design, startsFor(options)), {
    covariance,
    boundAdvice,
  });
}

const declaration = { accepts: { minLength: 20 }, traits: [ARFIMA_TRAIT], refuses: losesMemory };

export const arfimaMl = Estimator.define({
  ...declaration,
  id: 'arfima-ml',
  summary: 'A stationary ARFIMA model by exact Gaussian likelihood.',
  source: 'Hosking (1981); Sowell (1992)',
  example: 'arfima-ml(p=0, q=0)',
  options: { ...optionsWithin(STATIONARY_RANGE), mean: meanOption, covariance: processCovarianceOption },
  offers: [...PROCESS_OFFERS, 'scores'],
  prepare(context) {
    const { series, options, warn } = context;
    if (series.length > LONGEST_EXACT) {
      throw new InputError({
        code: 'SERIES_TOO_LARGE',
        message: `The series has ${series.length} observations, and the limit for arfima-ml is ${LONGEST_EXACT}.`,
        hint: 'Use arfima-whittle or arfima-css, which are about as efficient at this length.',
      });
    }
    const estimator = prepareArfima(context, { process: (length) => stationaryArfima(options, length) });
    // The likelihood falls without limit towards 1/2, so a series that is not stationary stops just short of the bound.
    const value = new Float64Array(estimator.outputs.length);
    estimator.estimate(series, value);
    if (options.d === undefined && value[0] > 0.48 && !estimator.outputs[0].flags) {
      warn(
        'NEAR_UNIT_ROOT',
        `d is ${value[0].toFixed(3)}, and arfima-ml cannot pass 0.5: the series may not be stationary. Difference it and fit again, or use arfima-css.`,
      );
    }
    return estimator;
  },
});

export const arfimaCss = Estimator.define({
  ...declaration,
  id: 'arfima-css',
  summary: 'An ARFIMA model by least squares on the fractional differences. d may exceed 1/2.',
  source: 'Beran (1995)',
  example: 'arfima-css(p=0, q=0)',
  options: { ...optionsWithin(CONDITIONAL_RANGE), mean: meanOption, covariance: processCovarianceOption },
  offers: [...PROCESS_OFFERS, 'scores'],
  prepare: (context) => prepareArfima(context, { process: () => truncatedArfima(context.options) }),
});

export const arfimaWhittle = Estimator.define({
  ...declaration,
  id: 'arfima-whittle',
  summary: "A stationary ARFIMA model fitted to the periodogram: the fastest, and free of the series' mean.",
  source: 'Whittle (1953); Fox and Taqqu (1986)',
  example: 'arfima-whittle(p=0, q=0)',
  options: {
    ...optionsWithin(STATIONARY_RANGE),
    logSpectrumTerm: option
      .boolean('Keeps the sum of the log spectrum, which tends to zero. Beran (1994) leaves it out.')
      .default(true),
  },
  offers: PROCESS_OFFERS,
  prepare(context) {
    const { series, options } = context;
    return prepareArfima(context, {
      process: (length) =>
        series.length > LONGEST_EXACT ? truncatedArfima(options, true) : stationaryArfima(options, length),
      criterion: (length) => whittleCriterion(options, length, options.logSpectrumTerm),
    });
  },
});
