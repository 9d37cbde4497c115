import { IntervalMethod, option, sideOption } from '@lagkit/core';
import { centred, dot } from '@lagkit/numerics';
import { conditionalInference, distanceTo, xOption } from '../given.js';
import { measurePair, PAIR_ACCEPTS, pairOf, requirePair, standardised, type Spread } from '../pair.js';
import type { Resamples } from '../smoothing/smoothed-law.js';
import {
  cannotAim,
  conditionalReplicator,
  drawsRows,
  isAimed,
  REPLICATES,
  smoothedLimits,
  smoother,
  smoothingOptions,
} from '../smoothing/smoother.js';

function spreadOfReplicates([first, second]: Resamples): Spread {
  const [a, b] = [centred(first), centred(second)];
  const [s1, s2] = [a, b].map((x) => Math.sqrt(dot(x, x) / x.length));
  return { s1, s2, rho: dot(a, b) / a.length / s1 / s2 };
}

/**
 * q(x, y) = P(th1* <= x | th2* = y), with weights K((y - th2*) / (h s2)). It needs only pairs of replicates, so any
 * resampler that imitates their joint law will do. Its quantiles at y = theta2 are a percentile interval.
 */
export const conditionalCdf = IntervalMethod.define({
  id: 'conditional-cdf',
  summary:
    "The middle of the first estimate's replicates, among those whose second comes near a given value.",
  source: 'Booth, Hall and Wood (1992)',
  example: 'conditional-cdf(y=1)',
  options: {
    y: option.number(
      "The value to condition on: the second's true value, for a confidence interval. By default its estimate.",
    ),
    x: xOption,
    side: sideOption,
    ...smoothingOptions,
  },
  accepts: PAIR_ACCEPTS,
  traits: ['conditions', 'special-purpose'],
  needs: { replicates: REPLICATES },
  refuses: (combination, { importance }) => cannotAim(combination, importance),
  insistsOnIndependence: drawsRows,
  warns: (combination) =>
    drawsRows(combination)
      ? undefined
      : {
          code: 'BEYOND_THEORY',
          message: `conditional-cdf is proven for independent rows only. It is right here if ${combination.resampler?.id} imitates the joint law of the two estimates.`,
        },
  prepare(context) {
    const { fit, options } = context;
    const { y, x: points, side } = options;
    requirePair(fit, context.resampler);
    // A tilt must be known before any resample is drawn; otherwise the replicates give the spread themselves.
    const measured = isAimed(context) ? measurePair(context).pair : undefined;
    return {
      replicator: (task) => conditionalReplicator(context, task, () => undefined),
      async infer(run) {
        const pair = measured ?? pairOf(fit, spreadOfReplicates((await run.draw()).columns));
        const w = distanceTo(context, pair, y);
        const lawFor = smoother(context, run, { rho: pair.rho, w }, ([first, second, logLR]) => [
          first,
          second.map((value) => (value - pair.th2) / pair.s2),
          logLR,
        ]);
        const [limits, details] = await smoothedLimits(lawFor, run.level, side, {
          probability: (end, tail) => (end === 'lower' ? tail : 1 - tail),
          limit: (quantile) => quantile,
          unit: 1,
        });
        const probabilities = [];
        for (const x of points ?? []) {
          const law = await lawFor(standardised(pair, x, w));
          const { p, mcError } = law.tail(x);
          probabilities.push({ x, p, pError: mcError, ess: law.ess });
        }
        return conditionalInference(
          pair,
          w,
          y === undefined ? { ...limits, flags: ['conditional'] } : limits,
          { ...details, ...(points && { probabilities }) },
        );
      },
    };
  },
});
