export type InfluenceEstimatorCapabilities = object;
export type InfluenceResamplerCapabilities = object;
