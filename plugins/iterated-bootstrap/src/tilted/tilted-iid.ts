import {
  capability,
  casesOf,
  influenceOf,
  InputError,
  once,
  Resampler,
  standardErrorsFor,
  type Sample,
} from '@lagkit/core';
import { gather, type Random } from '@lagkit/numerics';
import { byDifferences, tiltedWeights, WeightedIndices, type Functional } from '@lagkit/numerics/tilting';
import { projectionOf, WeightedFit } from './least-squares.js';
import {
  independentError,
  orderOf,
  tiltedDeclaration,
  tiltedResampler,
  WeightSolver,
  type Population,
  type TiltedContext,
} from './population.js';

/** Differences take n estimates of n cases for each step of the solver. */
const MOST_CASES_BY_DIFFERENCES = 500;

/** Each output as a function of probabilities on the cases, in the best form that the estimator allows. */
function functionalsOf({ fit }: TiltedContext, n: number): Functional[] {
  const { population, outputs, value } = fit;
  if (population) return outputs.map((_, j) => (p, L) => population(j, p, L));
  const projection = projectionOf(fit);
  if (projection?.rows.length === n) {
    const weighted = new WeightedFit(projection.basis, projection.residuals);
    return projection.contrasts.map((c, j) => (p, L) => value[j] + weighted.contrast(c, p, L));
  }
  if (n > MOST_CASES_BY_DIFFERENCES) {
    throw new InputError({
      code: 'TOO_LARGE',
      message: `tilted-iid must differentiate this estimator numerically, which it does for up to ${MOST_CASES_BY_DIFFERENCES} observations, and there are ${n}.`,
      hint: 'With so many, the studentized or percentile interval is accurate.',
    });
  }
  const estimate = capability(fit, 'estimateWeighted');
  const out = value.slice();
  return outputs.map((_, j) => byDifferences((weights) => (estimate(weights, out), out[j])));
}

/** Every sample, at any level, is a list of the data's cases, and its weights are kept by case. */
function populations(context: TiltedContext): () => Population {
  const { series, fit, options } = context;
  const cases = casesOf(series, fit);
  const n = cases.length;
  const { constraint, population } = fit;
  const functionals = constraint ? [] : functionalsOf(context, n);
  const errors = standardErrorsFor(series, fit, { standardError: independentError });
  const orders = once(() => {
    const first = gather(series.columns[0], cases);
    const influence = influenceOf(series, fit);
    return fit.outputs.map((_, j) => orderOf(influence?.[j] ?? first, first));
  });

  /** `members` are the sample's cases. `load` must follow any change to them. */
  function level(data: Sample, members: Int32Array, value: Float64Array): Population & { load(): void } {
    const [base, u] = [new Float64Array(n), new Float64Array(n)];
    const [truth, latest] = [value.slice(), value.slice()];
    const picks = new Int32Array(n);
    const sample = { columns: series.columns, rows: cases.slice() };
    const solver = new WeightSolver(functionals, base, options.rho);
    const samplers = fit.outputs.map((_, j) => once(() => new WeightedIndices(orders()[j])));
    let tilted: WeightedIndices | undefined;
    const below = once(() => level(sample, picks, latest));

    function layOut(random: Random, { rows = sample.rows }: Sample): void {
      if (tilted) tilted.fill(random, picks);
      else {
        random.fillIndex(picks, n);
        for (let i = 0; i < n; i++) picks[i] = members[picks[i]];
      }
      for (let i = 0; i < n; i++) rows[i] = cases[picks[i]];
    }
    function untilt(): void {
      tilted = undefined;
      solver.forget();
    }
    return {
      value,
      truth,
      layOut,
      untilt,
      load() {
        untilt();
        base.fill(0);
        for (let i = 0; i < n; i++) base[members[i]] += 1 / n;
        for (let j = 0; j < truth.length; j++) truth[j] = population ? population(j, base, u) : value[j];
      },
      tilt(output, gamma) {
        constraint?.(output, gamma, u);
        if (!(constraint ? tiltedWeights(u, options.rho, solver.p, base) : solver.reach(output, gamma)))
          return false;
        tilted = samplers[output]();
        tilted.weigh(solver.p);
        return true;
      },
      tiltedTruth() {
        if (population) return value.map((_, j) => population(j, solver.p, u));
        const out = value.slice();
        capability(fit, 'estimateWeighted')(solver.p, out);
        return out;
      },
      draw(random, out) {
        layOut(random, sample);
        for (let j = 0; j < latest.length; j++) latest[j] = NaN;
        fit.estimate(sample, latest);
        for (let j = 0; j < latest.length; j++) out[j] = latest[j];
      },
      standardErrors: (of, out) => errors?.(of === 'data' ? data : sample, out.fill(NaN)),
      nest() {
        below().load();
        return below();
      },
    };
  }
  return () => {
    const top = level(series, Int32Array.from(cases.keys()), fit.value);
    top.load();
    return top;
  };
}

/** The weights define the law of the replicates. They are not importance weights, and nothing corrects for them. */
export const tiltedIid = Resampler.define({
  ...tiltedDeclaration,
  id: 'tilted-iid',
  summary: 'Draws rows with the most nearly equal probabilities under which the true value is a given one.',
  source: 'Efron (1981); Hall and Presnell (1999); Lee and Young (2003)',
  needs: { estimator: ['cases', 'estimateWeighted'] },
  refuses: ({ estimator }) =>
    estimator?.traits.includes('non-smooth') && !estimator.offers.includes('constraint')
      ? 'the estimate is not a smooth function of the weights'
      : undefined,
  prepare(context) {
    const { series, fit } = context;
    return {
      ...tiltedResampler(context, populations(context)),
      createSample: () => ({ columns: series.columns, rows: casesOf(series, fit).slice() }),
    };
  },
});
