import {
  capability,
  counted,
  Estimator,
  slotsPerYear,
  type Context,
  type MethodSpec,
  type Series,
} from '@lagkit/core';
import { extent } from '@lagkit/numerics';
import type { Observed } from '../observed.js';
import { hasCycle } from './detect.js';
import { bestHarmonics } from './harmonics.js';
import { DEFAULT_POLYNOMIAL, seasonalFourier } from './seasonal-fourier.js';

export type SeasonalChoice = 'auto' | 'none' | MethodSpec<'estimator'>;

export interface Adjustment {
  /** What was done, with nothing left to choose. */
  readonly settled: Exclude<SeasonalChoice, 'auto'>;
  /** The cycle at each observation. */
  readonly values: Float64Array;
  readonly period?: number;
}

type Lender = Pick<Context<unknown>, 'use' | 'warn' | 'note'>;

/** The model of the annual cycle that dated data show, if they show one. */
function annualModel(series: Series, observed: Observed, { warn }: Lender): Adjustment['settled'] {
  const year = slotsPerYear(series.time);
  if (year === undefined || !hasCycle(observed, year)) return 'none';
  const model = bestHarmonics(observed, year, DEFAULT_POLYNOMIAL)?.model;
  if (model) return seasonalFourier(model);
  warn(
    'SEASONAL_CYCLE',
    'The series seems to have an annual cycle, but too little of the year is observed to remove it.',
  );
  return 'none';
}

/** Finds the seasonal terms to remove. With no choice made it removes none, but warns of an annual cycle. */
export function seasonalAdjustment(
  series: Series,
  observed: Observed,
  choice: SeasonalChoice | undefined,
  lender: Lender,
): Adjustment {
  const year = slotsPerYear(series.time);
  if (choice === undefined && year !== undefined && hasCycle(observed, year)) {
    lender.warn(
      'SEASONAL_CYCLE',
      'The series has an annual cycle, which was not removed and counts as noise. Set seasonal=auto to remove it.',
    );
  }
  const settled = choice === 'auto' ? annualModel(series, observed, lender) : (choice ?? 'none');
  if (settled === 'none') return { settled, values: new Float64Array(observed.y.length) };

  const { period, values } = capability(lender.use(Estimator, settled, { series }), 'seasonalComponent')();
  const [low, high] = extent(values);
  const cycle = period === year ? 'an annual cycle' : `a cycle of ${Number(period.toPrecision(6))} slots`;
  const harmonics =
    typeof settled.options.M === 'number' ? `${counted(settled.options.M, 'harmonic')}, ` : '';
  lender.note(
    `${choice === 'auto' ? 'Found and removed' : 'Removed'} ${cycle} (${harmonics}${Number((high - low).toPrecision(3))} from trough to peak) before smoothing. The limits ignore the error of that seasonal fit.`,
  );
  return { settled, values, period };
}
