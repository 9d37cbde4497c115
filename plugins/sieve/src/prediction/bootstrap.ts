import { InputError, IntervalMethod, option, requirePrediction } from '@lagkit/core';
import { select, valueAtRank } from '@lagkit/numerics';
import { errorReplicator } from './errors.js';

/** The type 7 quantile, for which only the two values around it need to be in their sorted places. Reorders x. */
function selectQuantile(x: Float64Array, p: number): number {
  const rank = (x.length - 1) * p + 1;
  select(x, Math.ceil(rank) - 1);
  select(x.subarray(0, Math.floor(rank)), Math.floor(rank) - 1);
  return valueAtRank(x, rank);
}

function requireReplicates(count: number, tail: number, level: number): void {
  const needed = Math.ceil(1 / tail - 1 - 1e-9);
  if (count >= needed) return;
  throw new InputError({
    code: 'TOO_FEW_REPLICATES',
    message: `A prediction interval at level ${level} needs at least ${needed} replicates, but has ${count}.`,
    hint: `Use ${Math.max(1000, 10 * (needed + 1))} or more, or a lower level.`,
    details: { replicates: count, needed },
  });
}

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
