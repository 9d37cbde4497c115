import {
  capability,
  futuresFromLaw,
  futuresFromResiduals,
  IntervalMethod,
  option,
  requirePrediction,
  type ErrorLimits,
} from '@lagkit/core';
import { mean } from '@lagkit/numerics';
import { requireReplicates, selectQuantile } from './limits.js';

export const forecastSimulated = IntervalMethod.define({
  id: 'forecast-simulated',
  summary:
    'A prediction interval from paths that the fitted model runs on from the end of the data. Takes its parameters as true.',
  source: 'Davidson (2022)',
  example: 'forecast-simulated(shocks=residuals)',
  options: {
    shocks: option
      .choice("Where future shocks come from: the model's residuals, or its fitted law.", [
        'residuals',
        'law',
      ])
      .default('residuals'),
  },
  traits: ['prediction'],
  needs: ({ shocks }) => ({
    estimator: ['forecaster', shocks === 'law' ? 'simulate' : 'shockModel'],
    resampler: false,
    replicates: 10_000,
  }),
  prepare(context) {
    const { series, fit, options, note } = context;
    const prediction = requirePrediction('forecast-simulated', context);
    const width = prediction.sd.length;
    note('The limits leave out the error in the estimated parameters.');
    return {
      replicator() {
        const futures = (options.shocks === 'law' ? futuresFromLaw : futuresFromResiduals)(fit, prediction);
        const [shocks, forecasts, sd] = [0, 1, 2].map(() => new Float64Array(width));
        capability(fit, 'forecaster')(prediction).forecast(series, forecasts, sd);
        return {
          width,
          replicate(random, errors) {
            futures.drawShocks(random, shocks);
            futures.simulate(series, shocks, errors);
            for (let i = 0; i < width; i++) errors[i] -= forecasts[i];
            prediction.accumulate(errors);
          },
        };
      },
      async infer({ level, replicates, draw }) {
        const tail = (1 - level) / 2;
        requireReplicates(replicates, tail, level);
        const { count, columns } = await draw();
        requireReplicates(count, tail, level);
        const errors = new Float64Array(count);
        const limits = columns.map((column): ErrorLimits => {
          errors.set(column);
          const [lower, median, upper] = [tail, 0.5, 1 - tail].map((p) => selectQuantile(errors, p));
          return { lower, upper, median, mean: mean(column) };
        });
        return { limits };
      },
    };
  },
});
