export * from './cholesky.js';
export * from './least-squares.js';
export * from './orthonormal.js';
