// The options of the methods that estimate a long-run covariance of their scores.
import { hac, HAC_KERNELS, HAC_RULES, type HacKernel } from '@lagkit/numerics/hac';
import { InputError } from '../errors.js';
import { requireAtMostOne } from '../methods/check-options.js';
import type { Context } from '../methods/method.js';
import { option, type OptionValues } from '../methods/option.js';

export const longRunOptions = {
  kernel: option.choice(
    'Weights the lags: by default quadratic-spectral, or bartlett with a whole lag.',
    HAC_KERNELS,
  ),
  bandwidth: option
    .choice('A rule, by default andrews, or a number.', HAC_RULES)
    .or(option.number('', { min: 0, max: 1e9 })),
  lag: option.integer('The last lag with any weight: a bandwidth of one more.', { min: 0, max: 1e9 }),
  prewhite: option.boolean('Filters the scores through a VAR(1) first. By default it does not.'),
};

export type LongRunValues = OptionValues<typeof longRunOptions>;

/** What `hac` takes, with the bandwidth that was chosen on the data. */
export interface LongRunSettings {
  readonly kernel: HacKernel;
  readonly bandwidth: number;
  readonly prewhite: boolean;
  readonly adjust: false;
}

/** The first of those options that the user gave. */
export const givenLongRunOption = (options: LongRunValues): string | undefined =>
  (['kernel', 'bandwidth', 'lag', 'prewhite'] as const).find((name) => options[name] !== undefined);

const UNRELIABLE_PERSISTENCE = 0.97;

type LongRunContext = Pick<Context<LongRunValues>, 'options' | 'settle' | 'warn'>;

/**
 * Settles the options, and gives the long-run covariance of the data's scores with the bandwidth that it took.
 * `weights` says how much each score counts in a rule for the bandwidth.
 */
export function longRunCovariance(
  id: string,
  { options, settle, warn }: LongRunContext,
  scores: readonly Float64Array[],
  { weights, adjust }: { readonly weights?: readonly number[]; readonly adjust?: boolean },
): Omit<LongRunSettings, 'adjust'> & { readonly covariance: Float64Array } {
  const { lag, prewhite = false } = options;
  requireAtMostOne(id, { bandwidth: options.bandwidth, lag });
  const bandwidth = lag === undefined ? (options.bandwidth ?? 'andrews') : lag + 1;
  const wholeLag = lag !== undefined || bandwidth === 'newey-west-integer-lag';
  const kernel = options.kernel ?? (wholeLag ? 'bartlett' : 'quadratic-spectral');
  settle({ kernel, bandwidth, prewhite, lag: undefined });

  const onData = hac(scores, { kernel, bandwidth, prewhite, weights, adjust });
  if (!onData) {
    throw new InputError({
      code: 'NO_STANDARD_ERROR',
      message: `${id} finds no long-run variance: its ${scores[0].length} scores are too few, or move in step with each other or their past.`,
      hint: prewhite ? 'Set prewhite=false.' : 'Supply a longer series, or fit fewer terms.',
    });
  }
  if (onData.persistence > UNRELIABLE_PERSISTENCE) {
    warn(
      'PERSISTENT_SCORES',
      `Prewhitening found a root of ${onData.persistence.toFixed(3)}, so near 1 that the long-run variance is unreliable. Try the diff transform.`,
    );
  }
  return { kernel, bandwidth: onData.bandwidth, prewhite, covariance: onData.covariance };
}

/** The settings under which replicates get the estimate that the data got. */
export function settleLongRun(
  id: string,
  context: LongRunContext,
  scores: readonly Float64Array[],
  weights?: readonly number[],
): LongRunSettings {
  const { kernel, bandwidth, prewhite } = longRunCovariance(id, context, scores, { weights });
  return { kernel, bandwidth, prewhite, adjust: false };
}
