// The two ways to allow for dependence in the errors: lagged changes, and a long-run variance.
import { counted, InputError, option, requireAtMostOne, type Context, type OptionValues } from '@lagkit/core';
import { HAC_KERNELS, lagWeights, type HacKernel } from '@lagkit/numerics/hac';
import {
  longestLag,
  penaltyOf,
  schwertLag,
  type LagChoice,
  type OrderCriterion,
} from '@lagkit/numerics/systems';

const MOST_LAGGED_CHANGES = 500;

const count = (description: string) => option.integer(description, { min: 0, max: MOST_LAGGED_CHANGES });

export const augmentationOptions = {
  lags: option
    .choice('The number of lagged changes, or the criterion that chooses it; by default aic.', ['aic', 'bic'])
    .or(count('')),
  maxLag: count(
    'The most that a criterion may choose; by default 12 (n/100)^(1/4), or fewer in a short series.',
  ),
};

export interface Augmentation extends LagChoice {
  readonly criterion?: OrderCriterion;
}

function tooManyLags(lags: number, n: number, room: number): InputError {
  return new InputError({
    code: 'LAG_TOO_LARGE',
    message: `${counted(lags, 'lag')} would be too many for ${n} observations.`,
    hint: `Use at most ${room}, or supply a longer series.`,
    details: { lags, observations: n },
  });
}

/** The lags to try in a Dickey-Fuller regression. The choice itself is not settled, since every replicate repeats it. */
export function settleAugmentation(
  id: string,
  { options, settle }: Context<OptionValues<typeof augmentationOptions>>,
  n: number,
  terms: number,
): Augmentation {
  const { lags = 'aic', maxLag } = options;
  const fixed = typeof lags === 'number';
  if (fixed) requireAtMostOne(id, { 'a fixed number of lags': lags, maxLag });
  const most = fixed ? lags : (maxLag ?? Math.min(schwertLag(n), longestLag(n, terms)));
  const room = Math.floor((n - 3 - terms) / 2);
  if (most > room) throw tooManyLags(most, n, room);
  if (fixed) return { fewest: most, most };
  settle({ lags, maxLag: most });
  return { fewest: 0, most, penalty: penaltyOf(lags, n - 1 - most), criterion: lags };
}

export function noteChoice(
  note: Context<unknown>['note'],
  { criterion, most }: Augmentation,
  lag: number,
): void {
  if (!criterion || most === 0) return;
  const advice = lag === most ? ' That is the most allowed: try a higher maxLag.' : '';
  note(`${criterion.toUpperCase()} chose ${counted(lag, 'lagged change')}, from 0 to ${most}.${advice}`);
}

export const kernelOptions = {
  lags: option.integer(
    'The lags L of the long-run variance, whose bandwidth is L + 1; by default 4 (n/100)^(1/4).',
    { min: 0, max: 1e6 },
  ),
  kernel: option.choice('Weights those lags.', HAC_KERNELS).default('bartlett'),
};

/** The weights of the lags in a long-run variance of `rows` values, from a series of length n. */
export function settleKernel(
  { lags: given, kernel }: { readonly lags?: number; readonly kernel: HacKernel },
  settle: (options: { lags: number }) => void,
  n: number,
  rows = n,
): { lags: number; weights: Float64Array } {
  const lags = given ?? Math.floor(4 * (n / 100) ** 0.25);
  if (lags > rows - 2) throw tooManyLags(lags, n, rows - 2);
  settle({ lags });
  return { lags, weights: lagWeights(kernel, lags + 1, rows) };
}
