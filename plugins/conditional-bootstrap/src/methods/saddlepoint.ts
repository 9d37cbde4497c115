import { independenceOverride, InputError, IntervalMethod, show, sideOption, tailOf } from '@lagkit/core';
import { extent } from '@lagkit/numerics';
import { bracketRoot, findRoot } from '@lagkit/numerics/optimize';
import { skovgaardTails } from '@lagkit/numerics/saddlepoint';
import { columnMeans } from '../column-means.js';
import { resampledSums } from '../empirical-cgf.js';
import { conditionalInference, distanceTo, theta2Option, xOption } from '../given.js';
import { measurePair, PAIR_ACCEPTS, UNCONDITIONAL, type Pair } from '../pair.js';

const MOST_ROWS = 100_000;

/** The law of V = (th1* - th1) / s1 given (th2* - th2) / s2 = w, by Skovgaard's (1987) approximation. */
function saddlepointLaw(e: readonly Float64Array[], { rho, c }: Pair, w: number, nearEdge: () => void) {
  const joint = resampledSums(e, w);
  const [low, high] = joint.support;
  const guess = Math.min(0.99, Math.max(0.01, (rho * w - low) / (high - low)));

  /** P(V <= v). Outside the hull of the rows, or within rounding of its edge, there is no saddlepoint. */
  function cdf(v: number, reported = true): number {
    const tails = skovgaardTails(joint, v, [w]);
    if (tails.status !== 'found' || Number.isNaN(tails.lower)) return v - low < high - v ? 0 : 1;
    if (reported && tails.form !== 'lugannani-rice') nearEdge();
    return tails.lower;
  }

  /** The search runs on the logit of the place in the hull, in small steps: near its edge the tails turn back up. */
  function quantile(a: number): number {
    const at = (z: number): number => low + (high - low) / (1 + Math.exp(-z));
    const excess = (z: number): number => cdf(at(z), false) - a;
    const start = Math.log(guess / (1 - guess));
    const direction = excess(start) > 0 ? -1 : 1;
    const step = direction * Math.min(0.5, c / ((high - low) * guess * (1 - guess)));
    const bracket = bracketRoot(excess, start, { step, growth: 1.2, end: direction * 12 });
    const root = bracket && findRoot(excess, bracket, 1e-9 * Math.abs(step));
    if (root !== undefined && Math.abs(cdf(at(root)) - a) < 1e-6) return at(root);
    nearEdge();
    return direction > 0 ? high : low;
  }

  return { cdf, quantile };
}

/** The quantiles of th1* given th2* = theta2, with no resampling. */
export const conditionalSaddlepoint = IntervalMethod.define({
  id: 'conditional-saddlepoint',
  summary: 'The percentile interval for one mean given the true mean of another column, without resampling.',
  source: 'Booth, Hall and Wood (1992); Skovgaard (1987)',
  example: 'conditional-saddlepoint(theta2=1)',
  options: { theta2: theta2Option, x: xOption, side: sideOption, ...independenceOverride },
  accepts: PAIR_ACCEPTS,
  assumes: ['independence'],
  traits: ['special-purpose'],
  needs: { resampler: false, replicates: false },
  refuses: ({ estimator }) =>
    estimator && estimator.id !== columnMeans.definition.id
      ? 'it is for the means of two columns, which column-means gives'
      : undefined,
  insistsOnIndependence: () => true,
  prepare(context) {
    const { series, options, warn } = context;
    const { theta2, x: points, side } = options;
    if (series.length > MOST_ROWS) {
      throw new InputError({
        code: 'TOO_LARGE',
        message: `conditional-saddlepoint takes at most ${MOST_ROWS} rows, and there are ${series.length}.`,
        hint: 'At this size conditional-normal is as accurate.',
      });
    }
    const { pair, e } = measurePair(context);
    const { th1, s1 } = pair;
    const w = distanceTo(context, pair, theta2);
    const [least, most] = extent(e[1]);
    if (!(w / series.length > least * (1 - 1e-9) && w / series.length < most * (1 - 1e-9))) {
      throw new InputError({
        code: 'OUTSIDE_CONVEX_HULL',
        message: `theta2 is ${theta2}, which is not inside the range of ${show(series.names[1])}, so no resample has that mean.`,
        hint: `Check the value and the order of the columns, ${UNCONDITIONAL}.`,
      });
    }
    const law = saddlepointLaw(e, pair, w, () =>
      warn(
        'LIMIT_AT_EXTREME',
        'A limit or probability lies near the furthest that a resample can reach, where the saddlepoint approximation fails. Lower the level, or use conditional-pivotal.',
      ),
    );
    const probabilities = points?.map((x) => ({ x, p: law.cdf((x - th1) / s1) }));
    return {
      infer({ level }) {
        const tail = tailOf(level, side);
        const limits = {
          lower: side === 'upper' ? -Infinity : th1 + s1 * law.quantile(tail),
          upper: side === 'lower' ? Infinity : th1 + s1 * law.quantile(1 - tail),
        };
        return conditionalInference(pair, w, limits, probabilities && { probabilities });
      },
    };
  },
});
