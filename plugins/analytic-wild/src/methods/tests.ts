import {
  capability,
  HypothesisTest,
  nullOf,
  option,
  requireAtMostOne,
  restrictionsOf,
  restrictionsOption,
  type OptionValues,
  type TestOutcome,
} from '@lagkit/core';
import { MULTIPLIER_LAWS } from '@lagkit/numerics';
import { checkedScores, scoreDeclaration } from '../dependence.js';
import { wildReplicator, type ScoreFrame } from '../geometry/scores.js';
import type { Subject } from '../geometry/frame.js';
import { coefficientOf, contrastOf, requireTarget, type Target } from '../geometry/target.js';
import type { Law } from '../laws/law.js';
import {
  anwbLaws,
  anwbOptions,
  momentLaws,
  momentOptions,
  MOMENTS_SOURCE,
  SOURCE,
  USUAL_DRAWS,
} from './analytic.js';

const hypothesisOptions = {
  beta0: option
    .number('The values of the parameters under the null hypothesis. By default zeros.')
    .list({ max: 1000 }),
  parameters: option
    .text(
      'The parameters that are tested. By default all, in order; but with no beta0 the intercept is left out.',
    )
    .list({ max: 1000 }),
  restrictions: restrictionsOption,
};

type Hypothesis = OptionValues<typeof hypothesisOptions>;

function hypothesisOf(
  id: string,
  frame: ScoreFrame,
  { fit }: Subject,
  { beta0, parameters, restrictions }: Hypothesis,
) {
  requireAtMostOne(id, { restrictions, beta0 });
  requireAtMostOne(id, { restrictions, parameters });
  const names = fit.outputs.map(({ name }) => name);
  if (restrictions) {
    const equations = restrictionsOf(restrictions, names);
    return {
      nullHypothesis: restrictions.join(' and '),
      contrasts: equations.map(({ weights }, a) => contrastOf(frame, fit, restrictions[a], weights)),
      values: equations.map(({ value }) => value),
    };
  }
  const present = names.filter((_, j) => frame.loadings[j]);
  const slopes = present.length > 1 ? present.filter((name) => name !== 'intercept') : present;
  const tested = parameters ?? (beta0 ? present : slopes);
  const { held, nullHypothesis } = nullOf(fit, { beta0: beta0 ?? tested.map(() => 0), parameters: tested });
  return {
    nullHypothesis,
    contrasts: [...held.keys()].map((j) => coefficientOf(frame, fit, j)),
    values: [...held.values()],
  };
}

/** T2 is the quadratic form of the estimate less the null values, so a test rejects just what its region leaves out. */
function testOf(
  id: string,
  setting: Omit<Parameters<typeof checkedScores>[1], 'fit'> & Partial<Subject> & { options: Hypothesis },
) {
  const subject = { ...setting, fit: capability(setting, 'fit') };
  const frame = checkedScores(id, subject);
  const { nullHypothesis, contrasts, values } = hypothesisOf(id, frame, subject, setting.options);
  const target = requireTarget(frame, contrasts);
  const outcome = (lawOf: (target: Target) => Law): TestOutcome => {
    const [law, value] = [lawOf(target), target.statistic(values)];
    return {
      estimates: [{ name: 'T2', value, pValue: capability(law, 'tail')(value) }],
      details: { restrictions: contrasts.length, criticalValue: law.radius2, ...law.facts },
    };
  };
  return { frame, nullHypothesis, outcome };
}

export const anwbTest = HypothesisTest.define({
  ...scoreDeclaration,
  id: 'anwb',
  summary:
    "Tests values of a regression's coefficients by the analytic wild bootstrap. Its p-value varies much with the seed.",
  source: SOURCE,
  options: { ...hypothesisOptions, ...anwbOptions },
  needs: { estimator: [], resampler: false, replicates: USUAL_DRAWS },
  prepare(setting) {
    const { frame, nullHypothesis, outcome } = testOf('anwb', setting);
    return {
      nullHypothesis,
      replicator: () => wildReplicator(frame, MULTIPLIER_LAWS[setting.options.multipliers]),
      test: async (run) => outcome(await anwbLaws(frame, setting, run)),
    };
  },
});

export const anwbMomentsTest = HypothesisTest.define({
  ...scoreDeclaration,
  id: 'anwb-moments',
  summary:
    "Tests values of a regression's coefficients from the wild bootstrap's exact mean and variance, with no draws.",
  source: MOMENTS_SOURCE,
  options: { ...hypothesisOptions, ...momentOptions },
  needs: { estimator: [], resampler: false, replicates: false },
  prepare(setting) {
    const { frame, nullHypothesis, outcome } = testOf('anwb-moments', setting);
    return { nullHypothesis, test: (run) => outcome(momentLaws(frame, setting, run)) };
  },
});
