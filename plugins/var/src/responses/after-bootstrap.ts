import {
  capability,
  createSample,
  IntervalMethod,
  neighbourCorrelation,
  show,
  type AutoregressiveModel,
  type IntervalInput,
  type Replicator,
  type Resampler,
} from '@lagkit/core';
import { mean } from '@lagkit/numerics';
import { isCausal, orderOf, spectralRadius } from '@lagkit/numerics/autoregression';
import { onlyThroughModel } from '../model/resampling.js';

/** The bias is then known to 3% of a standard error. */
const MOST_FOR_BIAS = 1000;
const HALVINGS = 7;

/**
 * Subtracts the bias from a model's coefficients, or as much of it as leaves the model stationary. One that is not
 * stationary to begin with is left alone.
 */
function corrector(bias: readonly number[]): (model: AutoregressiveModel) => AutoregressiveModel {
  const plain = new Float64Array(bias.length);
  function staysCausal(model: AutoregressiveModel, share: number): boolean {
    for (let i = 0; i < plain.length; i++) model.coefficients[i] = plain[i] - share * bias[i];
    return isCausal(model);
  }
  return (model) => {
    plain.set(model.coefficients);
    if (!isCausal(model) || staysCausal(model, 1)) return model;
    let share = 0;
    for (let i = 1; i <= HALVINGS; i++) if (staysCausal(model, share + 2 ** -i)) share += 2 ** -i;
    staysCausal(model, share);
    return model;
  };
}

/** The first round: the coefficients of a refit. */
function coefficientReplicator({ series, fit }: IntervalInput, resampler: Resampler): Replicator {
  const { model, refit } = capability(fit, 'dynamics')();
  const sample = createSample(resampler, series);
  return {
    width: model.coefficients.length,
    replicate(random, out) {
      resampler.draw(random, sample);
      if (refit(sample)) out.set(model.coefficients);
    },
  };
}

/**
 * The second round. The resampler draws y* from the fitted model A, whose shocks on the data y are u, so the drawn
 * shocks are u + A(L) (y* - y). They are passed through the corrected model instead, about a level of zero.
 */
function correctedReplicator(
  { series, fit }: IntervalInput,
  resampler: Resampler,
  bias: readonly number[],
): Replicator {
  const dynamics = capability(fit, 'dynamics');
  const fromDynamics = capability(fit, 'fromDynamics');
  const { shocks } = capability(fit, 'shockModel')();
  const correct = corrector(bias);
  const trial = dynamics();
  const { lags, coefficients: fitted } = dynamics().model;
  const { coefficients: corrected } = correct(dynamics().model);
  const [drawn, rebuilt] = [createSample(resampler, series), { columns: trial.deviations() }];
  const [y, d, p] = [series.columns, series.columns.length, orderOf({ lags })];
  return {
    width: fit.value.length,
    replicate(random, out) {
      resampler.draw(random, drawn);
      const x = rebuilt.columns;
      const star = drawn.columns;
      for (let t = p; t < series.length; t++) {
        for (let r = 0; r < d; r++) {
          let sum = shocks[r][t - p] + (star[r][t] - y[r][t]);
          for (let a = 0; a < lags.length; a++) {
            const s = t - lags[a];
            for (let c = 0, i = (a * d + r) * d; c < d; c++, i++)
              sum += corrected[i] * x[c][s] - fitted[i] * (star[c][s] - y[c][s]);
          }
          x[r][t] = sum;
        }
      }
      if (trial.refit(rebuilt)) fromDynamics(correct(trial.model), out);
    },
  };
}

/** The column, if any, whose large shocks follow each other by more than three standard errors. */
function clusteredColumn({ series, fit }: IntervalInput): string | undefined {
  const { shocks, columns, rows } = capability(fit, 'shockModel')();
  const slots = Float64Array.from(rows);
  const j = shocks.findIndex(
    (u) => neighbourCorrelation(u.map(Math.abs), slots).correlation > 3 / Math.sqrt(u.length),
  );
  return j < 0 ? undefined : series.names[columns[j]];
}

export const bootstrapAfterBootstrap = IntervalMethod.define({
  id: 'bootstrap-after-bootstrap',
  summary:
    "Percentile limits for responses, after a first bootstrap has taken the bias out of the autoregression's coefficients.",
  source: 'Kilian (1998)',
  needs: { estimator: ['dynamics', 'fromDynamics', 'shockModel'] },
  refuses: onlyThroughModel('its replicates must come from the fitted model'),
  prepare(context) {
    const { series, fit, use, warn } = context;
    const resampler = context.resampler as Resampler;
    const percentile = use(IntervalMethod, 'percentile', { series, fit, resampler });
    const { model } = capability(fit, 'dynamics')();
    // Only a resampler that keeps each shock in its place imitates a changing variance.
    const clustered = resampler.standardError ? undefined : clusteredColumn(context);
    if (clustered !== undefined) {
      warn(
        'CHANGING_VARIANCE',
        `The large shocks of ${show(clustered)} come in clusters, which independent draws do not imitate, so the limits are too narrow, most of all on impact. Responses with orthogonal=false can use the wild resampler.`,
      );
    }
    return {
      replicator: (task) =>
        task?.name === 'bias'
          ? coefficientReplicator(context, resampler)
          : task && correctedReplicator(context, resampler, task.bias as number[]),
      async infer(run) {
        // With unit roots, imposed or not, there is no correction to make.
        if (model.lags.length === 0 || !(spectralRadius(model) < 1 - 1e-8)) return percentile.infer(run);
        const { columns } = await run.draw({
          count: Math.min(run.replicates, MOST_FOR_BIAS),
          task: { name: 'bias' },
        });
        const task = { name: 'main', bias: columns.map((column, i) => mean(column) - model.coefficients[i]) };
        return percentile.infer({
          level: run.level,
          replicates: run.replicates,
          adaptive: false,
          draw: (draw) => run.draw({ ...draw, task }),
        });
      },
    };
  },
});
