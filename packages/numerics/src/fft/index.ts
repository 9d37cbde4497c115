export * from './convolution.js';
export { fourierTransform, realSpectrum, type FourierTransform } from './transform.js';
