import {
  capability,
  InputError,
  option,
  Resampler,
  settleSmoothing,
  smoothingOptions,
  type Context,
  type MomentConditions,
  type OptionValues,
  type Smoothing,
} from '@lagkit/core';
import { gather, type Random } from '@lagkit/numerics';
import {
  plugInBandwidth,
  SmoothedMoments,
  smootherOf,
  type Smoother,
} from '@lagkit/numerics/moment-conditions';
import { drawnStatistics } from './statistics.js';

const options = {
  variant: option.choice(
    'matched draws as many rows as keeps the skewness right, and is the default; paper is as published; centred is paper with centred covariances.',
    ['matched', 'centred', 'paper'],
  ),
  ...smoothingOptions,
};

type FmbContext = Context<OptionValues<typeof options>>;

/** With fewer draws than this for each moment, the covariance of a replicate is too unsteady. */
const DRAWS_A_MOMENT = 5;

/** An estimator that smooths has to be resampled as it was fitted. */
function smoothingOf(
  context: FmbContext,
  conditions: MomentConditions,
  estimate: Float64Array,
  rows: number,
): Smoothing {
  if (!conditions.smoothing) {
    const g = conditions.moments(estimate);
    return settleSmoothing(context, { rows, count: g.length }, (kernel) => plugInBandwidth(g, kernel));
  }
  const given = (['kernel', 'bandwidth', 'discrete'] as const).find(
    (name) => context.options[name] !== undefined,
  );
  if (!given) return conditions.smoothing;
  throw new InputError({
    code: 'INAPPLICABLE_OPTION',
    message: `fmb smooths as this estimator does, so its own ${given} would have no effect.`,
    hint: `Give the option ${given} to the estimator.`,
  });
}

function variantOf({ options: { variant }, warn }: FmbContext, { matchedDraws }: Smoother, rank: number) {
  const needed = DRAWS_A_MOMENT * rank;
  if (matchedDraws >= needed || (variant && variant !== 'matched')) return variant ?? 'matched';
  const shortage = `The matched variant of fmb needs ${needed} draws a replicate, but this length and bandwidth give ${matchedDraws}`;
  if (variant) {
    throw new InputError({
      code: 'TOO_SHORT',
      message: `${shortage}.`,
      hint: 'Use a longer series, fewer moments, a narrower bandwidth, or variant=centred.',
    });
  }
  warn(
    'FEW_OBSERVATIONS',
    `${shortage}. The centred variant is used, and on so short a series it is too confident.`,
  );
  return 'centred';
}

export const fmb = Resampler.define({
  id: 'fmb',
  summary:
    'The fast moving-average bootstrap: draws rows of smoothed moments at the estimate, and never refits.',
  source: 'La Vecchia, Moor and Scaillet (2023)',
  options,
  accepts: { minLength: 10 },
  assumes: ['stationarity'],
  needs: { estimator: ['momentConditions'] },
  offers: ['resampledMoments'],
  refuses: ({ interval, test }) =>
    [interval, test].some((driver) => driver && !driver.traits.includes('moment-rows'))
      ? 'it draws moments, and gives no replicates of the estimate'
      : undefined,
  prepare(context) {
    const { value: estimate } = context.fit;
    const conditions = capability(context.fit, 'momentConditions')();
    const { length } = conditions.moments(estimate)[0];
    const smoother = smootherOf(smoothingOf(context, conditions, estimate, length), length);
    const moments = new SmoothedMoments(conditions, smoother, estimate);
    // The rows are recentred even for r = p: the ends keep the smoothed moments from averaging to zero.
    const u = moments.at(estimate)?.deviations.map((column) => column.slice()) ?? [];
    if (u.length < estimate.length) {
      throw new InputError({
        code: 'BAD_MOMENTS',
        message: `At the estimate, ${u.length} of the moments are finite and vary independently, and fmb needs ${estimate.length}.`,
        hint: 'Check the moment conditions, and that the model does not fit the data exactly.',
      });
    }
    const variant = variantOf(context, smoother, u.length);
    context.settle({ variant });
    const centred = variant !== 'paper';
    const rows = new Int32Array(variant === 'matched' ? smoother.matchedDraws : length);
    const statistics = drawnStatistics(u, rows.length, centred);
    const drawRows = (random: Random): Int32Array => {
      random.fillIndex(rows, length);
      return rows;
    };

    return {
      createSample: () => ({ columns: u.map(() => new Float64Array(rows.length)) }),
      draw(random, { columns }) {
        drawRows(random);
        for (let i = 0; i < u.length; i++) gather(u[i], rows, columns[i]);
      },
      resampledMoments: () => ({
        moments,
        rank: u.length,
        drawQuadratic: (random) => statistics.quadratic(drawRows(random)),
        drawSigned: (random) => statistics.signed(drawRows(random)),
        signed(beta) {
          const m = moments.at(beta)?.mean[0] ?? NaN;
          return moments.rootSize * (centred ? m : m / Math.hypot(1, m));
        },
      }),
      details: () => ({ drawsPerReplicate: rows.length }),
    };
  },
});
