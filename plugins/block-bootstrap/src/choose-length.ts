import { influenceOf, InputError, MAX_VALUES, option, type Context, type ResamplerInput } from '@lagkit/core';
import { isConstant } from '@lagkit/numerics';
import { blockLengths, CONVENTIONS, type Convention } from './block-length.js';

const RANGE = { min: 1, max: MAX_VALUES };
const convention = option.choice(
  "Whose automatic length to reproduce: R's np, which is the default, or Python's arch.",
  CONVENTIONS,
);

export const fixedLengthOptions = {
  blockLength: option.integer('The rows in a block. By default chosen from the data.', RANGE),
  convention,
};

export const meanLengthOptions = {
  blockLength: option.number('The mean number of rows in a block. By default chosen from the data.', RANGE),
  convention,
};

type Scheme = 'stationary' | 'circular' | 'tapered';
type Setting = ResamplerInput &
  Context<{ readonly blockLength: number | undefined; readonly convention: Convention | undefined }>;

const FEWEST_FOR_AUTOMATIC = 20;
const FEWEST_BLOCKS = 5;

/** The longest length that any series driving the statistic asks for: its influence values, or else the columns. */
function automaticLength({ series, fit, options, warn }: Setting, scheme: Scheme, n: number): number {
  if (n < FEWEST_FOR_AUTOMATIC) {
    throw new InputError({
      code: 'TOO_SHORT',
      message: `Choosing a block length needs at least ${FEWEST_FOR_AUTOMATIC} observations, but there are ${n}.`,
      hint: 'Give blockLength yourself, or leave the resampler to the default.',
      details: { observations: n, needed: FEWEST_FOR_AUTOMATIC },
    });
  }
  const choices = (influenceOf(series, fit) ?? series.columns)
    .filter((driver) => !isConstant(driver))
    .map((driver) => blockLengths(driver, options.convention));
  if (choices.some((choice) => !choice.settled || choice[scheme] === choice.cap)) {
    warn(
      'DOUBTFUL_BLOCK_LENGTH',
      'The autocorrelations do not settle, as with a trend, a cycle or long memory, so the automatic block length is unreliable. Give blockLength, or use the default resampler.',
    );
  }
  const length = Math.max(1, ...choices.map((choice) => choice[scheme]));
  return scheme === 'stationary' ? length : Math.round(length);
}

/** The block length for n cases, given or chosen, checked and recorded in the pipeline. */
export function chooseLength(setting: Setting, scheme: Scheme, n: number): number {
  const { options, settle, warn } = setting;
  if (options.blockLength !== undefined && options.convention !== undefined) {
    throw new InputError({
      code: 'INAPPLICABLE_OPTION',
      message:
        'The option convention says how to choose a block length, so it has no effect beside blockLength.',
      hint: 'Leave one of them out.',
    });
  }
  const blockLength = options.blockLength ?? automaticLength(setting, scheme, n);
  if (blockLength >= n) {
    throw new InputError({
      code: 'BLOCK_TOO_LONG',
      message: `Blocks of ${blockLength} leave nothing to resample among ${n} observations.`,
      hint: `Use a blockLength below ${n}, and preferably at most ${Math.max(1, Math.floor(n / FEWEST_BLOCKS))}.`,
      details: { blockLength, observations: n },
    });
  }
  if (n / blockLength < FEWEST_BLOCKS) {
    warn(
      'FEW_BLOCKS',
      `${n} observations hold fewer than ${FEWEST_BLOCKS} blocks of ${Number(blockLength.toPrecision(3))}, so the limits are probably too narrow. Use shorter blocks, or the default resampler.`,
    );
  }
  settle({ blockLength, convention: undefined });
  return blockLength;
}
