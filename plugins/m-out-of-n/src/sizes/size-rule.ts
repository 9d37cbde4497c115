import { defineRole, type Details } from '@lagkit/core';
import type { Law } from '../intervals/law.js';

/** Subsamples of some sizes, and for each size the m to try on it with so many resamples. */
export interface CoverageDesign {
  readonly sizes: readonly number[];
  readonly grids: readonly (readonly number[])[];
  readonly resamples: number;
}

/** What a rule may learn about the sizes, from the method that will use its choice. */
export interface Trials {
  readonly level: number;
  /** Whether the criterion moves in steps. */
  readonly stepwise: boolean;
  /** For each parameter, the law of its scaled pivot, or of the size of its scaled error, on resamples of size m. */
  lawsAt(m: number): Promise<Law[]>;
  /** For each m of the grids in turn: on each of `count` subsamples, the share of its regions that held the estimate. */
  coverage(design: CoverageDesign, count: number): Promise<readonly Float64Array[]>;
}

export interface SizeRule {
  choose(trials: Trials): Promise<{ readonly m: number; readonly details?: Details }>;
}

export interface SizeRuleInput {
  /** The number of cases, and the least and greatest m. */
  readonly n: number;
  readonly smallest: number;
  readonly largest: number;
  /** How the resampler draws. */
  readonly kind: 'with-replacement' | 'without-replacement' | 'windows' | 'symmetrised' | 'weights';
}

/** Chooses the size of a resample from the data. */
export const SizeRule = defineRole<'size-rule', SizeRuleInput, SizeRule>('size-rule');
