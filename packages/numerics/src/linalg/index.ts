export * from './cholesky.js';
export * from './least-squares.js';
export * from './orthonormal.js';
export * from './dense.js';
export * from './solve.js';
export * from './symmetric-eigen.js';
export * from '../simd/lagged-products.js';
