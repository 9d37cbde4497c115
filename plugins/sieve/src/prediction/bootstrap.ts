import { IntervalMethod, option, requirePrediction } from '@lagkit/core';
import { errorReplicator } from './errors.js';
import { requireReplicates, selectQuantile } from './limits.js';

/** An interval between quantiles of replicated errors. They are added as they are: reflecting them would reverse a skew. */
function fromReplicatedErrors(id: string, summary: string, studentized: boolean) {
  return IntervalMethod.define({
    id,
    summary,
    source: 'Zagdański (2005)',
    example: `${id}(future=fitted)`,
    options: {
      future: option
        .choice(
          "Which model continues a replicate. The paper's is refitted; fitted also counts the error of estimation, and covers better.",
          ['refitted', 'fitted'],
        )
        .default('refitted'),
    },
    traits: ['prediction'],
    needs: { estimator: ['forecaster'], resampler: ['futures'], replicates: 1000 },
    prepare(context) {
      const prediction = requirePrediction(id, context);
      return {
        replicator: () => errorReplicator(context, prediction, { ...context.options, studentized }),
        async infer({ level, replicates, draw }) {
          const tail = (1 - level) / 2;
          requireReplicates(replicates, tail, level);
          const { count, columns } = await draw();
          requireReplicates(count, tail, level);
          const errors = new Float64Array(count);
          const limits = columns.map((column, i) => {
            const scale = studentized ? prediction.sd[i] : 1;
            errors.set(column);
            return {
              lower: scale * selectQuantile(errors, tail),
              upper: scale * selectQuantile(errors, 1 - tail),
            };
          });
          return { limits };
        },
      };
    },
  });
}

export const sieveHybrid = fromReplicatedErrors(
  'sieve-hybrid',
  'A prediction interval from the quantiles of the forecast errors in replicates.',
  false,
);

export const sieveBootstrapT = fromReplicatedErrors(
  'sieve-bootstrap-t',
  'A prediction interval from the quantiles of forecast errors, each studentized within its replicate.',
  true,
);
