import type { Random } from '@lagkit/numerics';
import type { Series } from '../data/series.js';
import { defineRole } from '../methods/method.js';
import type { Details } from '../result.js';
import type { ForecastResamplerCapabilities, Prediction } from './capabilities/forecast.js';
import type { InfluenceResamplerCapabilities } from './capabilities/influence.js';
import type { RedrawCapabilities } from './capabilities/model.js';
import type { MomentResamplerCapabilities } from './capabilities/moments.js';
import type { NoiseCapabilities } from './capabilities/regression.js';
import type { TiltingResamplerCapabilities } from './capabilities/tilting.js';
import type { Fit } from './estimator.js';
import type { Sample } from './sample.js';

/** What a resampler may offer beyond its draws. */
export type ResamplerCapabilities = NoiseCapabilities &
  ForecastResamplerCapabilities &
  InfluenceResamplerCapabilities &
  RedrawCapabilities &
  TiltingResamplerCapabilities &
  MomentResamplerCapabilities;

/** A resampler fitted to one series. */
export interface Resampler extends Partial<ResamplerCapabilities> {
  /**
   * Writes one replicate, which must depend on `random` alone. `into` starts as a copy of the series and then holds
   * the previous replicate.
   */
  draw(random: Random, into: Sample): void;
  /** Makes the buffer for `draw`, where a copy of the series will not do. */
  createSample?(): Sample;
  /** The true value of each output in the world that the replicates come from. By default the estimate. */
  truth?(): Float64Array;
  /** The outputs, by index, whose error the replicates do not imitate. Their rows get a flag and no limits. */
  readonly blindTo?: readonly number[];
  details?(): Details;
  /** Added by the kit: the same method, with all that it settled on the data, fitted to another series. */
  prepareFor?(input: ResamplerInput): Resampler;
}

export interface ResamplerInput {
  readonly series: Series;
  readonly fit: Fit;
  /** Present when the replicates are for a forecast. */
  readonly prediction?: Prediction;
}

export const Resampler = defineRole<'resampler', ResamplerInput, Resampler>('resampler', {
  gaps: false,
  irregular: false,
  constant: false,
  minLength: 2,
});

/** A buffer for the resampler to draw into. */
export function createSample(resampler: Resampler, series: Series): Sample {
  return resampler.createSample?.() ?? { columns: series.columns.map((column) => column.slice()) };
}
