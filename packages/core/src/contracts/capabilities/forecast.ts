export type ForecastEstimatorCapabilities = object;
export type ForecastResamplerCapabilities = object;
