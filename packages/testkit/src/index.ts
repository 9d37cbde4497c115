export { conformanceChecks, type Check, type ConformanceOptions, type Usage } from './conformance.js';
export { coverageStudy, type Coverage, type Study, type Trial } from './coverage.js';
export { simulateArma, type ArmaDesign } from './simulate.js';
