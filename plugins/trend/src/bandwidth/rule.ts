import { defineRole, type Details } from '@lagkit/core';

export interface BandwidthInput {
  /** The observed values, with any seasonal terms removed. */
  readonly y: Float64Array;
  readonly slots: Float64Array;
  /** The span, in slots. */
  readonly n: number;
  /** The length in slots of the seasonal cycle that was removed, if one was. */
  readonly period?: number;
  /** The trend at each observation from those more than `leaveOut` slots away; NaN where it is undefined. */
  predict(h: number, leaveOut: number): Float64Array;
}

export interface Bandwidth {
  /** Half the window's width, as a fraction of the span. */
  readonly h: number;
  readonly details?: Details;
}

/** The extension point for choosing a trend's bandwidth. */
export const BandwidthRule = defineRole<'bandwidth', BandwidthInput, Bandwidth>('bandwidth');

/** The container holds the default rule under this token, as a method spec or string. Rebind it to change that. */
export const DefaultBandwidthRule = Symbol.for('lagkit.trend.DefaultBandwidthRule');
