import type { Random } from '@lagkit/numerics';
import type { MomentConditions, SmoothedMoments, Smoothing } from '@lagkit/numerics/moment-conditions';
import { InputError } from '../../errors.js';
import type { Context } from '../../methods/method.js';
import { option, type OptionValues } from '../../methods/option.js';

export type { MomentConditions, Smoothing };

export interface MomentEstimatorCapabilities {
  /** The conditions E g_t(beta) = 0 that the estimate solves or nearly solves. The outputs are beta, in order. */
  momentConditions(): MomentConditions;
}

/** Rows of moments drawn at the estimate, and the statistics on the data whose laws they imitate. */
export interface ResampledMoments {
  readonly moments: SmoothedMoments;
  /** The number of moments that are not redundant. */
  readonly rank: number;
  /** Q* of one replicate, which imitates `moments.score` at the true beta. It may be Infinity. */
  drawQuadratic(random: Random): number;
  /** For one moment: S(beta), the studentized mean with its sign, or NaN where it is undefined. */
  signed(beta: Float64Array): number;
  /** S* of one replicate, which imitates S at the true beta. It may be infinite. */
  drawSigned(random: Random): number;
}

export interface MomentResamplerCapabilities {
  resampledMoments(): ResampledMoments;
}

/** The options of every method that smooths moments. */
export const smoothingOptions = {
  kernel: option.choice('Smooths the moments over time: qs unless stated, and none for independent rows.', [
    'qs',
    'bartlett',
    'truncated',
    'none',
  ]),
  bandwidth: option
    .number(
      'In observations, below half the length T. cube-root is 0.5 T^(1/3), and andrews fits the dependence. By default the wider, as far as the length allows.',
      {
        min: 0.5,
      },
    )
    .or(option.choice('', ['cube-root', 'andrews'])),
  discrete: option.boolean("Takes the kernel's constants from sums of its weights, and not from integrals."),
};

const badSmoothing = (message: string, hint: string): InputError =>
  new InputError({ code: 'BAD_OPTION', message, hint });

/** A bandwidth this far below the plug-in leaves the long-run variance clearly biased. */
const TOO_NARROW = 1.5;
/** Independent rows seldom give a plug-in bandwidth above this. */
const PLUG_IN_OF_NOISE = 3;

/** The default keeps this many bandwidths in the series for each entry of the long-run variance. */
const BANDWIDTHS_AN_ENTRY = 10;

/** Checks and settles the smoothing of `count` moments in `rows` rows. `plugIn` gives the bandwidth that suits their dependence. */
export function settleSmoothing(
  {
    options,
    settle,
    warn,
  }: Pick<Context<OptionValues<typeof smoothingOptions>>, 'options' | 'settle' | 'warn'>,
  { rows, count }: { readonly rows: number; readonly count: number },
  plugIn: (kernel: Smoothing['kernel']) => number,
): Smoothing {
  const { kernel = 'qs', bandwidth: given, discrete } = options;
  const suited = plugIn(kernel);
  if (kernel === 'none') {
    if (given !== undefined || discrete) {
      throw new InputError({
        code: 'INAPPLICABLE_OPTION',
        message: `The kernel none does not smooth, so ${discrete ? 'discrete' : 'a bandwidth'} would have no effect.`,
        hint: 'Leave it out, or choose another kernel.',
      });
    }
    if (suited > PLUG_IN_OF_NOISE)
      warn(
        'DEPENDENT_DATA',
        'The kernel none assumes uncorrelated moments, but these are autocorrelated. Use the kernel qs.',
      );
    return { kernel };
  }

  const needsHalf = kernel === 'truncated' && !discrete;
  const affordable = rows / ((BANDWIDTHS_AN_ENTRY * count * (count + 1)) / 2);
  const cubeRoot = Math.max(1, 0.5 * Math.cbrt(rows));
  const rules = { 'cube-root': cubeRoot, andrews: Math.min(suited, rows / 4) };
  const ruled = typeof given === 'string' ? rules[given] : Math.max(cubeRoot, Math.min(suited, affordable));
  const bandwidth = typeof given === 'number' ? given : needsHalf ? Math.floor(ruled) + 0.5 : ruled;
  if (bandwidth >= rows / 2)
    throw badSmoothing(
      `A bandwidth of ${bandwidth} is too wide for ${rows} rows of moments.`,
      `Keep it below ${rows / 2}.`,
    );
  if (needsHalf && bandwidth % 1 !== 0.5) {
    throw badSmoothing(
      `The truncated kernel needs a bandwidth that ends in .5, but it is ${bandwidth}.`,
      `Use ${Math.floor(bandwidth) + 0.5}, or set discrete=true.`,
    );
  }
  // On a coarser grid than this, the kernel's integrals say little of its sums.
  if (!needsHalf && !discrete && bandwidth < 1)
    throw badSmoothing(
      `A bandwidth of ${bandwidth} is too narrow for the ${kernel} kernel.`,
      'Use at least 1, or set discrete=true.',
    );
  if (suited > TOO_NARROW * bandwidth) {
    warn(
      'STRONG_AUTOCORRELATION',
      `The autocorrelation of the moments calls for a bandwidth near ${suited.toPrecision(2)}, and with ${bandwidth.toPrecision(2)} the result is probably too confident. ${suited > affordable ? 'The series is short for that: difference it, or model more of its dynamics.' : 'Leave the bandwidth to its default.'}`,
    );
  }
  settle({ kernel, bandwidth });
  return { kernel, bandwidth, discrete };
}
