import {
  independenceOverride,
  InputError,
  option,
  show,
  type Context,
  type OptionValues,
  type Resampler,
  type ResamplerInput,
  type Sample,
  type TiltedBootstrap,
} from '@lagkit/core';
import { dot, type Random } from '@lagkit/numerics';
import { constrainedWeights, type Functional } from '@lagkit/numerics/tilting';

/** A tilted bootstrap that can also serve as a plain resampler. */
export interface Population extends TiltedBootstrap {
  layOut(random: Random, into: Sample): void;
  /** The true value of every output under the present tilt. */
  tiltedTruth(): Float64Array;
}

const options = {
  value: option.number(
    'The true value to draw under. Leave it out for inverse-test and prepivot, which try their own.',
  ),
  output: option.text('The name of the estimate that has that value, where there are several.'),
  rho: option
    .number(
      'The Cressie-Read index of the distance from equal weights: 0 is empirical likelihood, 1 exponential tilting.',
      {
        min: -2,
        max: 1,
      },
    )
    .default(0),
  ...independenceOverride,
};
export type TiltedContext = Context<OptionValues<typeof options>> & ResamplerInput;

export const tiltedDeclaration = {
  options,
  accepts: { gaps: true, irregular: true, minLength: 3 },
  assumes: ['independence'],
  offers: ['tilting', 'standardError'],
  traits: ['special-purpose'],
  // Weights on single observations ignore any dependence between them.
  insistsOnIndependence: () => true,
} as const;

/** The standard error of the mean of independent influence values. */
export const independentError = (L: Float64Array): number => Math.sqrt(dot(L, L)) / L.length;

/** Solves for the weights p of one sample, starting from the last solution while the output stays the same. */
export class WeightSolver {
  readonly p: Float64Array;
  private readonly solve: ReturnType<typeof constrainedWeights>;
  private output = 0;
  private warm = false;

  constructor(
    functionals: readonly Functional[],
    private readonly base: Float64Array,
    rho: number,
  ) {
    this.p = base.slice();
    this.solve = constrainedWeights((p, L) => functionals[this.output](p, L), base, rho);
  }

  forget(): void {
    this.warm = false;
  }

  reach(output: number, gamma: number): boolean {
    if (this.warm && output === this.output && this.solve(gamma, this.p)) return true;
    this.output = output;
    this.p.set(this.base);
    return (this.warm = this.solve(gamma, this.p));
  }
}

/** The indices of the values from least to greatest. Neighbours in this order are alike, so draws move smoothly. */
export const orderOf = (values: Float64Array, ties = values): Int32Array =>
  Int32Array.from(values.keys()).sort((i, j) => values[i] - values[j] || ties[i] - ties[j]);

function outputOf({ fit, options: { output } }: TiltedContext): number {
  const names = fit.outputs.map(({ name }) => name);
  const index = output === undefined && names.length === 1 ? 0 : names.indexOf(output ?? '');
  if (index >= 0) return index;
  throw new InputError({
    code: 'BAD_OPTION',
    message:
      output === undefined
        ? 'The estimator has several outputs, and the value is for one.'
        : `The estimator has no output ${show(output)}.`,
    hint: `Set the option output to one of ${show(names)}.`,
  });
}

/** The resampler that draws from the population with the value in its options, or else with equal weights. */
export function tiltedResampler(context: TiltedContext, population: () => Population): Resampler {
  const { value, output } = context.options;
  const own = population();
  const resampler: Resampler = {
    draw: own.layOut,
    tilting: population,
    standardError: independentError,
  };
  if (value === undefined) {
    if (output === undefined) return resampler;
    throw new InputError({
      code: 'INAPPLICABLE_OPTION',
      message: 'Without a value, the option output would have no effect.',
      hint: 'Give the value too, or leave both out.',
    });
  }
  const j = outputOf(context);
  if (!own.tilt(j, value)) {
    throw new InputError({
      code: 'OUTSIDE_CONVEX_HULL',
      message: `No weights on these observations were found that make "${context.fit.outputs[j].name}" equal ${value}.`,
      hint: `Tilting cannot leave the range of the data. Choose a value nearer the estimate, ${context.fit.value[j].toPrecision(4)}.`,
    });
  }
  const truth = own.tiltedTruth();
  truth[j] = value;
  return { ...resampler, truth: () => truth };
}
