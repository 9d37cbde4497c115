// Moment conditions on dependent data: smoothing, the long-run variance, and the statistic Q.
export type * from './conditions.js';
export * from './smoothed-moments.js';
export * from './smoothing.js';
export * from './plug-in.js';
export * from './drawn-moments.js';
