export * from './covariance.js';
export * from './domains.js';
export * from './maximise.js';
export type * from './problem.js';
