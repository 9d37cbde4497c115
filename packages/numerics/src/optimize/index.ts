export * from './nelder-mead.js';
export * from './hessian.js';
