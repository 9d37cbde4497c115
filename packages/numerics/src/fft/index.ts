export * from './causal-filter.js';
export * from './convolution.js';
export * from './synthesis.js';
export { fourierTransform, realSpectrum, type FourierTransform } from './transform.js';
