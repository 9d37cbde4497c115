export { conformanceChecks, type Check } from './conformance.js';
export { coverageStudy, type Coverage, type Study, type Trial } from './coverage.js';
export { simulateArma, type ArmaDesign } from './simulate.js';
export { monteCarloSummary, type MonteCarloSummary } from './summary.js';
export { warpSpeedStudy, type RejectionRate, type WarpSpeedStudy } from './warp-speed.js';
export type { CheckId, ConformanceOptions, Usage } from './usage.js';
