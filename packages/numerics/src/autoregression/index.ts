export * from './causality.js';
export {
  companionMatrix,
  denseCoefficients,
  emptyModel,
  lagsUpTo,
  orderOf,
  type LagPolynomial,
  type VarModel,
} from './model.js';
export * from './moments.js';
export * from './prediction.js';
export * from './simulation.js';
export * from './resampling.js';
