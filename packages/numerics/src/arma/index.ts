export * from './arima.js';
export * from './covariance.js';
export * from './fractional.js';
export { RankOneGains } from './gains.js';
export * from './kalman.js';
export { dividePolynomial, filterAutocovariances } from './polynomial.js';
export * from './process.js';
export * from './regression.js';
