import { HypothesisTest } from '@lagkit/core';
import { mean } from '@lagkit/numerics';
import { cramerVonMisesTail } from '@lagkit/numerics/null-laws';
import { diagnosticOf, diagnosticTest } from '../diagnostic.js';
import { breakDate } from './break-date.js';
import { hansenLaw, shortestRegime, trimOption } from './hansen.js';
import { DEPENDENT_SCORES, scoreNeeds, scoreOptions, ScoreProcess } from './score-process.js';

const scoreTest = { ...diagnosticOf('scores', 'break'), needs: scoreNeeds };

const constancyOf = (names: readonly string[]): string =>
  `${names.length > 6 ? `all ${names.length} parameters` : names.join(', ')} ${names.length > 1 ? 'are' : 'is'} the same throughout`;

/** The greatest q(j) / (s (1 - s)), for s = j / n. */
export const supLm = HypothesisTest.define({
  ...scoreTest,
  id: 'sup-lm',
  summary:
    "Tests whether any model's parameters changed at an unknown date, from its scores. It allows a changing variance.",
  source: 'Andrews (1993); Hansen (1997)',
  options: { trim: trimOption, ...scoreOptions },
  prepare(context) {
    const process = new ScoreProcess('sup-lm', context);
    const { n, names, scores } = process;
    const edge = shortestRegime(context.options.trim, n, names.length);
    let best = edge;
    return diagnosticTest(context, {
      nullHypothesis: constancyOf(names),
      names: ['sup LM'],
      compute(sample, out) {
        const q = process.fit(sample) && process.path(scores);
        if (!q) return;
        out[0] = 0;
        for (let j = edge; j <= n - edge; j++) {
          const lm = (q[j] * n * n) / (j * (n - j));
          if (lm <= out[0]) continue;
          out[0] = lm;
          best = j;
        }
      },
      undefinedWhen: DEPENDENT_SCORES,
      table: (value) => hansenLaw('sup', names.length, edge / n, value),
      details: () => ({ ...process.details(best), ...breakDate(context, n, best) }),
    });
  },
});

/** The mean of q(j): for all the parameters together, and then for each alone. */
export const nyblomHansen = HypothesisTest.define({
  ...scoreTest,
  id: 'nyblom-hansen',
  summary:
    "Tests whether any model's parameters wander over time, from its scores: together, and one by one.",
  source: 'Nyblom (1989); Hansen (1992)',
  // A slope's own score holds its regressor as it is, not centred.
  equivariance: 'scale',
  options: scoreOptions,
  prepare(context) {
    const process = new ScoreProcess('nyblom-hansen', context);
    const { n, names, scores } = process;
    const several = names.length > 1;
    const sets = [scores, ...(several ? scores.map((column) => [column]) : [])];
    return diagnosticTest(context, {
      nullHypothesis: constancyOf(names),
      names: several ? ['joint L', ...names.map((name) => `L(${name})`)] : ['L'],
      compute(sample, out) {
        if (!process.fit(sample)) return;
        for (let j = 0; j < sets.length; j++) {
          const q = process.path(sets[j]);
          if (q) out[j] = (mean(q) * (n + 1)) / n;
        }
      },
      undefinedWhen: DEPENDENT_SCORES,
      table: (value, j) => ({ law: 'Cramér-von Mises', pValue: cramerVonMisesTail(value, sets[j].length) }),
      details() {
        const q = process.path(scores) as Float64Array;
        return process.details(q.reduce((best, value, j) => (value > q[best] ? j : best), 1));
      },
    });
  },
});
