// How every test here gets a bootstrap p-value: it fits a model that obeys its null, and the resampler draws from that.
import {
  pValueNeeds,
  resampledNull,
  type Combination,
  type NullSimulation,
  type PValueSource,
  type Sample,
  type ShockModel,
  type TestInput,
} from '@lagkit/core';

export interface WithPValue {
  readonly pValue?: PValueSource;
}

export const ownNullModel = {
  equivariance: 'affine' as const,
  needs: ({ pValue }: WithPValue) => ({ ...pValueNeeds(pValue), estimator: false as const }),
  refuses: ({ resampler }: Combination): string | undefined =>
    resampler && !resampler.offers.includes('redraw')
      ? "the null hypothesis must be imposed, by resampling a model's shocks as wild and iid-residual do"
      : undefined,
};

/** The statistics on draws from the null model; none unless the pipeline has a resampler. */
export const simulationOf = (
  { series, resamplerFor, options }: TestInput & { readonly options: WithPValue },
  nullModel: () => ShockModel,
  statistics: (sample: Sample, out: Float64Array) => void,
): NullSimulation | undefined =>
  resampledNull({ series, resampler: resamplerFor?.(nullModel) }, options.pValue, statistics);

export const rowsFrom = (first: number, n: number): Int32Array =>
  new Int32Array(n - first).map((_, i) => first + i);
