export * from './nelder-mead.js';
export * from './hessian.js';
export * from './bfgs.js';
export * from './root.js';
export * from './scalar-minimum.js';
