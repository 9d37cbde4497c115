import { capability, counted, InputError, IntervalMethod, option, type Limits } from '@lagkit/core';
import { RESCALES } from '../estimators/shared.js';
import { Law } from './law.js';
import { estimateErrors } from './roots.js';
import { rateOption, subsampleRun } from './subsample-run.js';

const conflict = (message: string) =>
  new InputError({ code: 'CONFLICTING_OPTIONS', message, hint: 'Leave one of those options out.' });

export const mOutOfNBasic = IntervalMethod.define({
  id: 'm-out-of-n-basic',
  summary: 'The estimate less the quantiles of its error on subsamples, scaled by (m / n)^tau.',
  source: 'Politis and Romano (1994); Bickel, Götze and van Zwet (1997)',
  options: {
    tau: rateOption(
      "The error shrinks as n^-tau: one for all the estimates, or one for each. By default the estimator's own rate, or else 1/2.",
    ).or(option.number('', { above: 0, max: 20 }).list({ max: 1000 })),
    symmetric: option.boolean('Uses one quantile of the size of the error on both sides.').default(false),
    studentize: option
      .boolean('Divides each error by its standard error, and so needs no rate.')
      .default(false),
    finitePopulation: option
      .boolean(
        'Scales by sqrt(m / (n - m)), since a subsample is a part of the data. For tau = 1/2 without replacement.',
      )
      .default(false),
  },
  traits: [RESCALES, 'special-purpose'],
  needs: ({ studentize }) => ({
    resampler: ['subsampling'],
    estimator: studentize ? ['standardErrors'] : [],
    replicates: 1000,
  }),
  warns: ({ estimator }) =>
    estimator?.offers.includes('criterion')
      ? {
          code: 'UNDERCOVERS',
          message: `For ${estimator.id}, m-out-of-n-basic can cover far less often than it says. Prefer criterion-region.`,
        }
      : undefined,
  prepare(context) {
    const { series, fit, options, warn } = context;
    const { symmetric, studentize, finitePopulation } = options;
    if (studentize && options.tau !== undefined)
      throw conflict('With studentize, m-out-of-n-basic needs no tau.');
    const objective = fit.criterion?.();
    const tau = options.tau ?? (studentize ? 0 : (objective?.tau ?? 0.5));
    if (Array.isArray(tau) && tau.length !== fit.value.length) {
      throw new InputError({
        code: 'BAD_OPTION',
        message: `tau lists ${counted(tau.length, 'rate')} for ${counted(fit.value.length, 'estimate')}.`,
        hint: 'Give one rate for all, or one for each.',
      });
    }
    const supplied = options.tau !== undefined && tau !== 'estimate-rate';
    const { kind, replicator, calibrate } = subsampleRun(context, estimateErrors(fit, studentize), {
      name: 'tau',
      value: tau,
      supplied,
    });
    if (finitePopulation && (tau !== 0.5 || !['windows', 'without-replacement'].includes(kind)))
      throw conflict('finitePopulation is for tau = 1/2, on windows or on rows drawn without replacement.');
    const se = new Float64Array(fit.value.length).fill(1);
    if (studentize) capability(fit, 'standardErrors')(series, se);

    return {
      replicator,
      async infer(run) {
        const { level } = run;
        const tail = symmetric ? 1 - level : (1 - level) / 2;
        const { n, size: m, columns, probabilities, exponents, details } = await calibrate(run, tail);
        const errors = columns.map((column, j) => {
          const factor = se[j] * (m / (finitePopulation ? n - m : n)) ** exponents[j];
          return column.map((error) => factor * error);
        });
        const limits = errors.map((error, j): Limits => {
          const law = new Law(symmetric ? error.map(Math.abs) : error, probabilities);
          const high = law.quantile(1 - tail);
          const low = symmetric ? -high : law.quantile(tail);
          if (low === high) {
            warn(
              'DEGENERATE_INTERVAL',
              `Nearly every subsample gives the same "${fit.outputs[j].name}", so its interval has no width and cannot be trusted.`,
            );
          }
          // An angle's limits may go round; any other parameter keeps to its space.
          const axis = objective?.axis(j);
          const within = (x: number) =>
            !axis || axis.period ? x : Math.min(axis.upper, Math.max(axis.lower, x));
          const [lower, upper] = [high, low].map((quantile) => within(fit.value[j] - quantile));
          return { lower, upper, ...(low === high && { flags: ['degenerate'] }) };
        });
        const distributions = errors.map((error, j) => error.map((each) => fit.value[j] + each));
        return { limits, details, ...(!probabilities && { distributions }) };
      },
    };
  },
});
