// The light functions. Those that load a library have entries of their own, such as `@lagkit/numerics/linalg`.
export * from './fast-double.js';
export * from './levinson.js';
export * from './long-run.js';
export * from './moments.js';
export * from './multipliers.js';
export * from './monotone-cubic.js';
export * from './order.js';
export * from './p-value.js';
export * from './quadrature.js';
export * from './random.js';
export * from './rows.js';
export * from './simd/extremes.js';
export * from './simd/recursion.js';
export * from './simd/runs.js';
export * from './simd/window-sums.js';
