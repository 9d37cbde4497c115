// Confidence sets from a criterion, such as a likelihood ratio or a score statistic.
export {
  combine,
  covarianceOf,
  UNDEFINED,
  type Criterion,
  type Evaluation,
  type Linearisation,
} from './criterion.js';
export { admits, type Domain, type LinearConstraint, onBoundary } from './domain.js';
export * from './inversion.js';
export { levelSet, setOfPieces, type ConfidenceSet, type SearchRange } from './level-set.js';
export * from './minimise.js';
export * from './pictures.js';
export * from './whiten.js';
