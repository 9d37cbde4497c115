export * from './constrained.js';
export * from './linear.js';
export * from './weighted-indices.js';
