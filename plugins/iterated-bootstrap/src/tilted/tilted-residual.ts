import { InputError, once, Resampler, standardErrorsFor, type Sample } from '@lagkit/core';
import { dot, type Random } from '@lagkit/numerics';
import { WeightedIndices, type Functional } from '@lagkit/numerics/tilting';
import { projectionOf, removeSpan, WeightedFit, type Projection } from './least-squares.js';
import {
  independentError,
  orderOf,
  tiltedDeclaration,
  tiltedResampler,
  WeightSolver,
  type Population,
  type TiltedContext,
} from './population.js';

function requireProjection({ series, fit }: TiltedContext): Projection {
  const projection = fit.linearModel?.(series).laggedResponse ? undefined : projectionOf(fit);
  if (projection?.intercept) return projection;
  throw new InputError({
    code: 'INCOMPATIBLE_METHODS',
    message: `tilted-residual needs least squares on fixed regressors with an intercept, and this fit ${projection ? 'has no intercept' : 'is not that'}.`,
    hint: 'Resample rows with tilted-iid, or use another resampler with the percentile interval.',
  });
}

function populations(context: TiltedContext): () => Population {
  const { series, fit, options } = context;
  const projection = requireProjection(context);
  const { column, rows, basis, contrasts } = projection;
  const n = rows.length;
  const equal = new Float64Array(n).fill(1 / n);
  const order = once(() => orderOf(projection.residuals));
  const errors = standardErrorsFor(series, fit, { standardError: independentError });

  /** The sample's response is `y`, and `e` its least-squares residuals. `untilt` must follow any change to them. */
  function level(data: Sample, e: Float64Array, value: Float64Array): Population {
    const y = data.columns[column];
    const weighted = new WeightedFit(basis, e);
    const functionals = contrasts.map(
      (c, j): Functional =>
        (p, L) =>
          value[j] + weighted.contrast(c, p, L),
    );
    const solver = new WeightSolver(functionals, equal, options.rho);
    const sampler = once(() => new WeightedIndices(order()));
    let tilted = false;
    const picks = new Int32Array(n);
    const sample = { columns: series.columns.map((values, j) => (j === column ? values.slice() : values)) };
    const [noise, latest] = [e.slice(), value.slice()];
    const below = once(() => level(sample, noise, latest));

    // The residuals are those at the constrained fit. The intercept gives them weighted mean zero.
    function layOut(random: Random, into: Sample): void {
      if (tilted) sampler().fill(random, picks);
      else random.fillIndex(picks, n);
      const pool = tilted ? weighted.residuals : e;
      const drawn = into.columns[column];
      for (let i = 0; i < n; i++) drawn[rows[i]] = y[rows[i]] + ((noise[i] = pool[picks[i]]) - pool[i]);
    }
    return {
      value,
      truth: value,
      layOut,
      untilt() {
        tilted = false;
        solver.forget();
      },
      tilt(output, gamma) {
        tilted = solver.reach(output, gamma);
        if (tilted) sampler().weigh(solver.p);
        return tilted;
      },
      tiltedTruth: () => value.map((estimate, j) => estimate + dot(contrasts[j], weighted.beta)),
      draw(random, out) {
        layOut(random, sample);
        fit.estimate(sample, latest.fill(NaN));
        out.set(latest);
      },
      standardErrors: (of, out) => errors?.(of === 'data' ? data : sample, out.fill(NaN)),
      nest() {
        removeSpan(noise, basis);
        below().untilt();
        return below();
      },
    };
  }
  return () => level(series, projection.residuals, fit.value);
}

/**
 * Finds p and xi with sum p[i] x[i] (y[i] - x[i]' xi) = 0 and the output equal to the value. A replicate is x[i]' xi
 * plus the residual y[j] - x[j]' xi, drawn with probability p[j].
 */
export const tiltedResidual = Resampler.define({
  ...tiltedDeclaration,
  id: 'tilted-residual',
  summary:
    'For least squares: draws residuals with the most nearly equal probabilities under which a coefficient has a given value.',
  source: 'Lee and Young (2003)',
  needs: { estimator: ['regression', 'linearWeights'] },
  refuses: ({ estimator }) =>
    estimator?.traits.includes('curve') ? 'a smoother is not a least-squares fit' : undefined,
  prepare: (context) => tiltedResampler(context, populations(context)),
});
