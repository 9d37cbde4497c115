export * from './chain-rule.js';
export * from './covariance.js';
export * from './domains.js';
export * from './maximise.js';
export type * from './problem.js';
export * from './transform.js';
