// What the diagnostics share: a statistic of a fit, its law, and the resamplers whose world obeys its null.
import {
  InputError,
  nullTest,
  pValueNeeds,
  resampledNull,
  type Choice,
  type Combination,
  type Context,
  type Details,
  type HypothesisTest,
  type Needs,
  type NullSimulation,
  type PValueSource,
  type Sample,
  type TestInput,
  type TestStatistic,
} from '@lagkit/core';
import type { Tail } from '@lagkit/numerics';
import { chiSquareTail, fTail } from '@lagkit/numerics/special';

interface Options {
  readonly pValue: PValueSource | undefined;
}

export type DiagnosticContext = TestInput & Context<Options>;

/** What the null hypothesis rules out, and so what a resampler must destroy. */
export type Feature = 'dependence' | 'variance' | 'break';

const drawsShocks = ({ id, offers }: Choice): boolean => offers.includes('redraw') || id === 'parametric';

/** Why a resampler's replicates would not obey the null, for a test's `refuses`. */
export function keeps(feature: Feature, { resampler }: Combination): string | undefined {
  if (!resampler) return undefined;
  if (feature === 'variance' && resampler.id === 'wild')
    return 'multiplied residuals keep their sizes in place, and with them the changes of variance under test';
  if (drawsShocks(resampler)) return undefined;
  const stationary =
    resampler.offers.includes('drawBlocks') || ['sieve', 'prewhitened-wild'].includes(resampler.id);
  return feature === 'break' && stationary ? undefined : 'its replicates need not obey the null hypothesis';
}

/** The declaration of a test of this feature, which reads that capability of the estimator. */
export const diagnosticOf = (capability: string, feature: Feature) => ({
  accepts: { minLength: 8 },
  equivariance: 'affine' as const,
  needs: ({ pValue }: Options): Needs => ({ ...pValueNeeds(pValue), estimator: [capability] }),
  refuses: (combination: Combination) => keeps(feature, combination),
});

export interface Diagnostic {
  readonly nullHypothesis: string;
  readonly names: readonly string[];
  /** By default large values reject. */
  readonly tail?: Tail;
  /** Writes the statistics of a sample, or leaves NaN. It is called on the data first, and the rest then follow. */
  compute(sample: Sample, out: Float64Array): void;
  /** The cause and the cure, should a statistic be undefined on the data. */
  readonly undefinedWhen: readonly [cause: string, hint: string];
  table(value: number, index: number): TestStatistic['table'];
  details(): Details;
  /** Stands in for the draws of the pipeline's resampler. */
  readonly simulation?: NullSimulation;
}

export function diagnosticTest(context: DiagnosticContext, diagnostic: Diagnostic): HypothesisTest {
  const { nullHypothesis, names, tail = 'greater', compute, undefinedWhen } = diagnostic;
  const values = new Float64Array(names.length).fill(NaN);
  compute(context.series, values);
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) {
    const [cause, hint] = undefinedWhen;
    throw new InputError({
      code: 'UNDEFINED_STATISTIC',
      message: `${names[bad]} is undefined here: ${cause}.`,
      hint,
    });
  }
  const simulation = diagnostic.simulation ?? resampledNull(context, context.options.pValue, compute);
  context.settle({ pValue: context.options.pValue ?? (simulation ? 'bootstrap' : 'table') });
  return nullTest({
    nullHypothesis,
    statistics: names.map((name, j) => ({
      name,
      value: values[j],
      tail,
      table: diagnostic.table(values[j], j),
    })),
    details: diagnostic.details(),
    simulation,
  });
}

export const chiSquareLaw = (value: number, degrees: number): TestStatistic['table'] => ({
  law: `chi-square(${degrees})`,
  pValue: chiSquareTail(value, degrees),
});

export const fLaw = (value: number, [numerator, denominator]: readonly number[]): TestStatistic['table'] => ({
  law: `F(${numerator}, ${denominator})`,
  pValue: fTail(value, numerator, denominator),
});

/** Refuses an option that leaves the test too few rows. */
export function requireRows(what: string, needed: number, n: number, hint: string): void {
  if (n >= needed) return;
  throw new InputError({
    code: 'TOO_SHORT',
    message: `${what} needs at least ${needed} residuals, but the fit leaves ${n}.`,
    hint,
    details: { observations: n, needed },
  });
}
