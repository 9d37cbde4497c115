import type { Sample } from '@lagkit/core';
import { chainRule, type LikelihoodProblem } from '@lagkit/numerics/likelihood';
import { emptySwitching } from '../chain/switching.js';
import { Path, switchingOf, type Model } from './path.js';

/** The likelihood of any sample, given its presample, with the chain started from its ergodic law. */
export function regimeLikelihood(model: Model): (sample: Sample) => LikelihoodProblem {
  const path = new Path(model);
  const { filter } = path;
  const [slopes, nearby] = [0, 1].map(() => emptySwitching(model.states, filter.x.length));
  const switching = switchingOf(model);
  const throughSwitching = chainRule((theta, out) => {
    switching(theta, nearby);
    out.set(nearby.all);
  }, slopes.all.length);
  const filteredAt = new Float64Array(model.parameters.names.length);

  const problem: LikelihoodProblem = {
    domains: model.parameters.domains,
    observations: filter.n,
    logLikelihood(theta, terms) {
      filteredAt.set(theta);
      path.setParameters(theta);
      return filter.run(terms);
    },
    gradient(theta, out) {
      if (!theta.every((x, i) => x === filteredAt[i])) problem.logLikelihood(theta);
      filter.smooth(slopes);
      throughSwitching(theta, slopes.all, out.fill(0));
    },
  };
  return (sample) => {
    path.load(sample);
    filteredAt.fill(NaN);
    return problem;
  };
}
