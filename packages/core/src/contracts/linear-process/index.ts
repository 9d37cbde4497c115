export type * from './design.js';
export * from './estimator.js';
export * from './partners.js';
