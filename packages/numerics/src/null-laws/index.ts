export * from './bridge.js';
export * from './weighted-chi-square.js';
