// How the two analytic methods find the law of T2, for their intervals and their tests alike.
import { option, type Context, type OptionValues, type Run } from '@lagkit/core';
import { scoreOptions } from '../dependence.js';
import type { ScoreFrame } from '../geometry/scores.js';
import { rowSquares, seenBy, type Target } from '../geometry/target.js';
import { betaLaw, K } from '../laws/beta.js';
import type { Law } from '../laws/law.js';
import { gammaLaw, momentsOf } from '../laws/moments.js';

export const SOURCE = 'Burak (2023)';
export const MOMENTS_SOURCE = "lagkit's own, after Burak (2023) and Satterthwaite (1946)";
export const USUAL_DRAWS = 10;

export const momentOptions = {
  multipliers: option
    .choice('The law of the multipliers, which must be symmetric.', ['rademacher', 'normal'])
    .default('rademacher'),
  ...scoreOptions,
};

export const anwbOptions = {
  ...momentOptions,
  levelFactor: option.number(
    'Divides 1 - level. By default 2.3989, which offsets the noise of 10 draws at the level 0.95. Use 1 with 100 draws or more.',
    { min: 1, max: 100 },
  ),
};

type Setting<Schema extends typeof momentOptions> = Pick<Context<OptionValues<Schema>>, 'options' | 'warn'>;
type Laws = (target: Target) => Law;

export function momentLaws(
  frame: ScoreFrame,
  { options, warn }: Setting<typeof momentOptions>,
  { level }: Run,
): Laws {
  return (target) => gammaLaw(momentsOf(frame, target, options.multipliers), level, warn);
}

export async function anwbLaws(
  frame: ScoreFrame,
  { options, warn }: Setting<typeof anwbOptions>,
  run: Run,
): Promise<Laws> {
  const { level, replicates } = run;
  const { multipliers, levelFactor = K } = options;
  const tuned =
    options.levelFactor === undefined ? replicates === USUAL_DRAWS && level === 0.95 : replicates >= 100;
  if (!tuned) {
    warn(
      'UNCALIBRATED',
      `The analytic wild bootstrap holds its level with 10 draws at 0.95 and the usual levelFactor, or with 100 draws or more and levelFactor=1. With ${replicates} at ${level} it may not. anwb-moments needs no such tuning.`,
    );
  }
  const { columns } = await run.draw();
  return (target) => {
    const moments = momentsOf(frame, target, multipliers);
    const law = betaLaw(rowSquares(seenBy(target, columns)), moments, level, { multipliers, levelFactor });
    if (law) return law;
    warn('NO_BETA_FIT', 'No beta law fits the draws, so the exact moments were used, as in anwb-moments.');
    return gammaLaw(moments, level, warn);
  };
}
