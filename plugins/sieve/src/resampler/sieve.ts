import {
  capability,
  InputError,
  once,
  option,
  Resampler,
  seriesOf,
  show,
  type AutoregressiveModel,
  type Context,
  type Fit,
  type MethodSpec,
  type OptionValues,
  type Regression,
  type ResamplerInput,
  type Series,
} from '@lagkit/core';
import { isConstant } from '@lagkit/numerics';
import { modelAutocovariances, orderOf, spectralRadius, stepsToFade } from '@lagkit/numerics/autoregression';
import { MIN_LENGTH } from '../fit/ar-sieve-fit.js';
import { fitOptions, fitSieve, warnOfPersistence, YULE_WALKER, type FitOptions } from '../fit/fit-sieve.js';
import { simulateTruth } from './truth.js';
import { requireNoise, worldOf, type World } from './world.js';

const LONGEST_BURN_IN = 10_000;

const options = {
  ...fitOptions,
  burnIn: option.integer('Values to discard at the start of a replicate. By default enough to forget it.', {
    min: 0,
    max: 1_000_000,
  }),
};
type SieveOptions = OptionValues<typeof options>;
type SieveContext = Context<SieveOptions> & ResamplerInput;

export const sieve = Resampler.define({
  id: 'sieve',
  summary:
    'The AR-sieve bootstrap: runs a fitted autoregression on its own residuals, drawn with replacement.',
  source: 'Kreiss (1992); Bühlmann (1997); Zagdański (2005)',
  options,
  accepts: { columns: [1, 100], minLength: MIN_LENGTH },
  assumes: ['stationarity'],
  traits: ['linear'],
  offers: ['futures'],
  prepare(context) {
    const { series, fit } = context;
    const regression = context.prediction ? undefined : trendOf(fit, context.options.demean);
    if (regression) return aroundTrend(context, regression);

    requireEveryColumn(context);
    const { world, details } = fitWorld(context, series);
    const draw = world.drawer(series.length);
    return {
      draw: (random, into) => draw(random, into.columns),
      futures: ({ horizon }) => world.futures(horizon),
      truth: once(() => truthOf(context, world)),
      details,
    };
  },
});

/** The sieve continues every column, which a model that takes some as given cannot follow. */
function requireEveryColumn({ series, prediction }: ResamplerInput): void {
  if (!prediction || prediction.sd.length === prediction.horizon * series.columns.length) return;
  throw new InputError({
    code: 'INCOMPATIBLE_METHODS',
    message: 'The sieve draws the future of every column, but this model takes some of them as given.',
    hint: 'Use the resampler iid-residual or parametric.',
  });
}

/** The options of `ar-sieve-fit` for the model that a resampler describes, so that forecasts can come from it too. */
export function fitBehind({ id, options: given }: MethodSpec): FitOptions | undefined {
  const { estimator, order, minOrder, maxOrder, demean } = given as SieveOptions;
  return id === sieve.definition.id ? { estimator, order, minOrder, maxOrder, demean } : undefined;
}

/** A forecast's replicates come from the model that forecasts, unless the sieve is told to fit another. */
function modelFor(context: SieveContext, series: Series): AutoregressiveModel {
  const { estimator, order, minOrder, maxOrder, demean } = context.options;
  const plain = estimator === YULE_WALKER && demean && (order ?? minOrder ?? maxOrder) === undefined;
  if (plain && context.prediction && context.fit.autoregression) return context.fit.autoregression();
  const { fit, choice } = fitSieve(context, context.options, series);
  if (choice) context.settle({ order: choice.order, minOrder: undefined, maxOrder: undefined });
  return capability(fit, 'autoregression')();
}

function fitWorld(context: SieveContext, series: Series, level?: number) {
  const model = modelFor(context, series);
  const radius = spectralRadius(model);
  if (!(radius < 1)) {
    throw new InputError({
      code: 'NOT_CAUSAL',
      message: `The autoregression on lags ${model.lags.join(', ')} is explosive or has a unit root (its spectral radius is ${radius.toFixed(3)}), so the sieve cannot simulate from it.`,
      hint: 'Try the diff transform, or other lags. The estimator ar-sieve-fit, Yule-Walker on all lags up to an order, is always stable.',
      details: { spectralRadius: radius },
    });
  }
  warnOfPersistence(context.warn, radius);
  const needed = Math.max(100, stepsToFade(radius, 1e-6));
  const { burnIn = Math.min(needed, LONGEST_BURN_IN) } = context.options;
  if (context.options.burnIn === undefined && needed > burnIn) {
    context.warn(
      'SHORT_BURN_IN',
      `Replicates need ${needed} steps to forget their start, and get ${burnIn}. Try the diff transform, or set burnIn.`,
    );
  }
  context.settle({ burnIn });
  return { world: worldOf(model, series, burnIn, level), details: () => ({ sieveOrder: orderOf(model) }) };
}

/** A fitted trend or regression, which the replicates must keep. A mere level counts if the estimate is linear. */
function trendOf(fit: Fit, demean: boolean): Regression | undefined {
  const regression = fit.autoregression ? undefined : fit.regression?.();
  return regression && (!isConstant(regression.fitted) || (fit.linearWeights && demean))
    ? regression
    : undefined;
}

/** Fitted values plus a sieve on the residuals (Bühlmann 1998). */
function aroundTrend(
  context: SieveContext,
  { column, rows, fitted, residuals, truth }: Regression,
): Resampler {
  const { series, fit } = context;
  const name = series.names[column];
  requireNoise(residuals, series.columns[column], name);
  const flat = rows.length === series.length && fitted.every((value) => value === fitted[0]);
  const { world, details } = fitWorld(context, seriesOf([residuals], [name]), flat ? fitted[0] : 0);
  const draw = world.drawer(rows.length);
  const noise = [new Float64Array(rows.length)];
  const target: Float64Array[] = [noise[0]];
  return {
    draw(random, { columns }) {
      const y = (target[0] = columns[column]);
      draw(random, flat ? target : noise);
      if (!flat) for (let i = 0; i < rows.length; i++) y[rows[i]] = fitted[i] + noise[0][i];
    },
    futures() {
      throw new Error('replicates around a fitted trend have no future');
    },
    truth: () => truth ?? fit.value,
    details,
  };
}

function truthOf({ fit, series, random, note }: SieveContext, world: World): Float64Array {
  const { model } = world;
  const exact = fit.valueUnder?.({
    model,
    autocovariances: (maxLag) => modelAutocovariances(model, maxLag) as Float64Array,
  });
  if (exact) return exact;
  const { value, withoutLimit } = simulateTruth(world, fit, series, random());
  if (withoutLimit.length > 0) {
    note(
      `Longer series do not settle on one value of ${withoutLimit.slice(0, 6).map(show).join(', ')}, so the interval is for its expected value at this length.`,
    );
  }
  return value;
}
