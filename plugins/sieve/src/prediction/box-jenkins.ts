import { IntervalMethod, requirePrediction } from '@lagkit/core';
import { normalQuantile } from '@lagkit/numerics/normal';

export const boxJenkins = IntervalMethod.define({
  id: 'box-jenkins',
  summary:
    'The forecast plus and minus normal quantiles: takes the fitted model as true, and its noise as Gaussian.',
  source: 'Box and Jenkins (1976)',
  traits: ['prediction'],
  needs: { estimator: ['forecaster'], resampler: false, replicates: false },
  prepare(context) {
    const prediction = requirePrediction('box-jenkins', context);
    return {
      infer({ level }) {
        const z = -normalQuantile((1 - level) / 2);
        return { limits: Array.from(prediction.sd, (sd) => ({ lower: -z * sd, upper: z * sd })) };
      },
    };
  },
});
