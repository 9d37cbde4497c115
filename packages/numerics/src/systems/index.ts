// Autoregressions by least squares that need not be stationary: unit roots, deterministic terms and cointegration.
export * from './dickey-fuller.js';
export * from './error-correction.js';
export * from './lagged-gram.js';
export * from './model.js';
export * from './order.js';
export * from './regression.js';
export * from './unrestricted.js';
