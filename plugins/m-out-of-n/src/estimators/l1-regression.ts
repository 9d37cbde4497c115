import { Estimator, option, type Objective, type Sample, type Series } from '@lagkit/core';
import { mean } from '@lagkit/numerics';
import { byCount, Design } from '../search/design.js';
import { LeastAbsolute } from '../search/least-absolute.js';
import { linearModel, modelOptions, residualsOf, subtractFit, type LinearModel } from './linear-model.js';
import { ANY_TIMES, needsSubsamples, spreadOf } from './shared.js';

export const MOST_L1_TERMS = 100;

/** The L1 fit to the data. The second pass, on the residuals of the first, is as accurate as they are small. */
export function l1Coefficients(model: LinearModel, series: Series): Float64Array {
  const solver = new LeastAbsolute(model.design);
  const beta = new Float64Array(model.names.length);
  for (let pass = 0; pass < 2; pass++) {
    model.load(series);
    subtractFit(model.design, beta);
    const found = solver.solve() >= 0 && solver.fullRank;
    solver.coefficients.forEach((change, j) => (beta[j] += found ? change : NaN));
  }
  return beta;
}

const refusesOddRate = needsSubsamples('with zeta other than 1 it does not converge at the rate n^(1/2)');

export const l1Regression = Estimator.define({
  id: 'l1-regression',
  summary: 'Median regression: the least sum of absolute residuals, found exactly.',
  source: 'Barrodale and Roberts (1973); Knight (1998)',
  options: {
    ...modelOptions,
    zeta: option
      .number(
        'Near 0 the distribution function of the errors moves as |u|^zeta: 1 if their density there is positive and finite.',
        { min: 0.1, max: 10 },
      )
      .default(1),
  },
  accepts: { ...ANY_TIMES, columns: [1, Infinity] },
  traits: ['non-smooth'],
  offers: ['cases', 'criterion', 'residuals'],
  refuses: (combination, { zeta }) => (zeta === 1 ? undefined : refusesOddRate(combination)),
  prepare({ series, options }) {
    const { zeta } = options;
    const model = linearModel('l1-regression', series, options, MOST_L1_TERMS);
    const { design, names } = model;
    const beta = l1Coefficients(model, series);
    const unexplained = residualsOf(model, series, beta);
    const meanAbsolute = mean(unexplained.residuals.map(Math.abs));
    const rounding = Number.EPSILON * (mean(model.y.map(Math.abs)) || 1);
    const spread = spreadOf(unexplained.residuals) + rounding;

    const solver = new LeastAbsolute(design);
    const partials = byCount((free) => {
      const part = new Design(design.capacity, free);
      return { part, solver: new LeastAbsolute(part) };
    });
    const change = new Float64Array(names.length);
    const load = (sample: Sample): void => {
      model.load(sample);
      subtractFit(design, beta);
    };
    const objective: Objective = {
      lambda: (1 + zeta) / (2 * zeta),
      tau: 1 / (2 * zeta),
      regular: zeta === 1,
      unit: spread,
      regressors: model.regressors,
      load,
      maximum: () => -solver.solve() / design.size,
      profile(held, values) {
        const partial = partials(names.length - held.length);
        for (let j = 0; j < change.length; j++) change[j] = values[j] - beta[j];
        partial.part.setPartial(design, held, change);
        return -partial.solver.solve() / design.size;
      },
      axis: (j) => ({ lower: -Infinity, upper: Infinity, scale: 2 * spread * model.leverages[j] }),
    };
    return {
      outputs: names.map((name) => ({ name })),
      estimate(sample, out) {
        if (sample === series) return out.set(beta);
        load(sample);
        const found = solver.solve() >= 0 && solver.fullRank;
        for (let j = 0; j < out.length; j++) out[j] = found ? beta[j] + solver.coefficients[j] : NaN;
      },
      cases: () => model.cases,
      criterion: () => objective,
      residuals: () => unexplained,
      details: () => ({ sumOfAbsoluteResiduals: meanAbsolute * model.cases.length }),
    };
  },
});
