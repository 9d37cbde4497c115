import {
  autoregressiveForecaster,
  capability,
  Estimator,
  InputError,
  option,
  type AutoregressiveModel,
  type Details,
  type Series,
} from '@lagkit/core';
import { emptyModel, lagsUpTo, orderOf, spectralRadius } from '@lagkit/numerics/autoregression';
import { fitOptions, fitSieve, warnOfPersistence, type OrderChoice } from './fit-sieve.js';

export const MIN_LENGTH = 10;

export const arSieveFit = Estimator.define({
  id: 'ar-sieve-fit',
  summary: 'An autoregression on lags 1..p, by Yule-Walker with p chosen by AIC, to forecast from.',
  source: 'Bühlmann (1997); Zagdański (2005)',
  options: {
    ...fitOptions,
    reselectOrder: option
      .boolean('Whether each replicate of a forecast chooses its order again.')
      .default(false),
  },
  accepts: { columns: [1, 100], minLength: MIN_LENGTH },
  assumes: ['stationarity'],
  offers: ['autoregression', 'refitAutoregression', 'forecaster'],
  traits: ['timed'],
  prepare(context) {
    const { options, series, settle, warn } = context;
    const { fit, choice } = fitSieve(context, options, series);
    const model = capability(fit, 'autoregression')();
    const refitAutoregression = capability(fit, 'refitAutoregression');
    const radius = spectralRadius(model);
    warnOfPersistence(warn, radius);
    if (options.reselectOrder && options.order !== undefined) {
      throw new InputError({
        code: 'INAPPLICABLE_OPTION',
        message: 'reselectOrder would have no effect, because the order is given.',
        hint: 'Leave out one of the two.',
      });
    }
    if (options.reselectOrder && !choice)
      warn(
        'ORDER_NOT_RESELECTED',
        'The fitter has lags of its own, so every replicate keeps them despite reselectOrder.',
      );
    if (choice && options.reselectOrder)
      context.note(
        `AIC chose order ${choice.order}, of at most ${choice.aic.length - 1}, and chooses again in each replicate.`,
      );
    if (choice && options.reselectOrder) settle({ maxOrder: choice.aic.length - 1 });
    else if (choice) settle({ order: choice.order, minOrder: undefined, maxOrder: undefined });
    return {
      outputs: fit.outputs,
      estimate: fit.estimate,
      valueUnder: fit.valueUnder,
      autoregression: () => model,
      refitAutoregression,
      forecaster:
        choice && options.reselectOrder
          ? reselectingForecaster(model, choice, series)
          : autoregressiveForecaster(model, refitAutoregression),
      details: () => ({
        ...describeModel(model),
        spectralRadius: radius,
        ...(choice && describeChoice(choice)),
      }),
    };
  },
});

function describeModel({ lags, mean, coefficients, sigma }: AutoregressiveModel): Details {
  const shared = { order: orderOf({ lags }), lags, coefficients: Array.from(coefficients) };
  return mean.length === 1
    ? { ...shared, mean: mean[0], sigma2: sigma[0] }
    : { ...shared, mean: Array.from(mean), sigma: Array.from(sigma) };
}

const describeChoice = ({ aic, order }: OrderChoice): Details => ({
  aicAboveChosen: Array.from(aic, (value) => (value < Infinity ? value - aic[order] : null)),
});

/** Holds every order's fit as one of the highest order, whose last coefficients are zero. */
function reselectingForecaster(fitted: AutoregressiveModel, choice: OrderChoice, series: Series) {
  const fits = Array.from(choice.aic, (_, order) => choice.fitOrder(order));
  const d = series.columns.length;
  const refits = fits.map((fit) => capability(fit, 'refitAutoregression'));
  const models = fits.map((_, order) => emptyModel(lagsUpTo(order), d));
  const criteria = new Float64Array(fits.length);
  const pad = (from: AutoregressiveModel, into: AutoregressiveModel): AutoregressiveModel => {
    into.mean.set(from.mean);
    into.sigma.set(from.sigma);
    into.coefficients.fill(0).set(from.coefficients);
    return into;
  };
  return autoregressiveForecaster(pad(fitted, emptyModel(lagsUpTo(fits.length - 1), d)), (sample, into) => {
    const order = choice.choose(sample, criteria);
    const sound = refits[order](sample, models[order]);
    pad(models[order], into);
    return sound;
  });
}
