import { Estimator } from '@lagkit/core';
import { penalisedDeclaration, penalisedEstimator, penaltyOptions } from './estimator.js';
import { descending, type Penalty } from './penalty.js';

/** Minimises RSS + lambda sum (s b)^2, for scales s: b = (X'X + lambda S^2)^-1 X'y. */
const RIDGE: Penalty = {
  id: 'ridge',
  shrinker(gram) {
    const diagonal = new Float64Array(gram.k);
    return (lambda, slopes) => {
      for (let j = 0; j < gram.k; j++) diagonal[j] = lambda * gram.scales[j] ** 2;
      slopes.set(gram.correlations);
      return gram.solve(slopes, diagonal);
    };
  },
  candidates({ k, products, scales }) {
    const largest = Math.max(...scales.map((scale, j) => products[j * k + j] / scale ** 2));
    return descending(1000 * (largest || 1), 10);
  },
  curvature: (lambda, scale) => lambda * scale ** 2,
  straight: false,
};

export const ridge = Estimator.define({
  ...penalisedDeclaration,
  id: 'ridge',
  summary:
    'Least squares with a penalty on the squared slopes, which steadies them when regressors are collinear.',
  source: 'Hoerl and Kennard (1970)',
  options: penaltyOptions,
  offers: ['cases', 'influence', 'workingModel'],
  prepare: (setting) => penalisedEstimator(RIDGE, setting),
});
