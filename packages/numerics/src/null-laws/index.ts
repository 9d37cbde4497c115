export * from './bridge.js';
export * from './weighted-chi-square.js';
export * from './dickey-fuller-law.js';
export * from './rank-law.js';
