export * from './bandwidth.js';
export * from './covariance.js';
export { HAC_KERNELS, kernelWeight, type HacKernel } from './kernels.js';
export * from './lagged-sums.js';
