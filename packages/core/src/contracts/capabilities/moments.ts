export type MomentEstimatorCapabilities = object;
export type MomentResamplerCapabilities = object;
