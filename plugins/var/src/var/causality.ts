import {
  capability,
  HypothesisTest,
  InputError,
  nullTest,
  pValueNeeds,
  pValueOption,
  resampledNull,
  show,
  type Fit,
  type Sample,
  type Series,
} from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { choleskyInPlace, solveLower } from '@lagkit/numerics/linalg';
import { chiSquareTail } from '@lagkit/numerics/special';
import { columnsOption, positionsOf } from '../model/columns.js';
import { onlyThroughModel } from '../model/resampling.js';
import { MOST_COLUMNS, VAR_TRAIT } from './var.js';

/** Their covariance then takes some 70 MB. */
const MOST_COEFFICIENTS = 3000;

interface Direction {
  readonly causes: readonly number[];
  readonly effects: readonly number[];
}

/** With no cause named, each column is tried as one. With no effect named, it is all the other columns. */
function directionsOf(series: Series, cause?: readonly string[], effect?: readonly string[]): Direction[] {
  const named = positionsOf(series, effect);
  const groups = cause
    ? [positionsOf(series, cause)]
    : positionsOf(series).flatMap((c) => (effect && named.includes(c) ? [] : [[c]]));
  const directions = groups.map((causes) => ({ causes, effects: named.filter((r) => !causes.includes(r)) }));
  const least = effect ? named.length : 1;
  if (directions.length > 0 && directions.every(({ effects }) => effects.length >= least)) return directions;
  throw new InputError({
    code: 'BAD_OPTION',
    message: `The causes and the effects must be different columns, with at least one of each among ${show(series.names)}.`,
    hint: 'Name some columns in cause, and others in effect.',
  });
}

/** (b - centre)' V^-1 (b - centre) for the coefficients at those positions; NaN if V is singular. */
function waldOn(positions: readonly number[]) {
  const q = positions.length;
  const [gap, block] = [new Float64Array(q), new Float64Array(q * q)];
  return (b: Float64Array, centre: Float64Array, covariance: Float64Array): number => {
    for (let i = 0; i < q; i++) {
      gap[i] = b[positions[i]] - centre[positions[i]];
      for (let j = 0; j <= i; j++) block[i * q + j] = covariance[positions[i] * b.length + positions[j]];
    }
    if (!choleskyInPlace(block, q)) return NaN;
    solveLower(block, q, gap);
    return dot(gap, gap);
  };
}

/** A replicate comes from the unrestricted fit, so its statistic measures the distance from the estimate, not from 0. */
export const grangerCausality = HypothesisTest.define({
  id: 'granger-causality',
  summary: 'The Wald test of whether the past of some columns helps to predict others, in a VAR.',
  source: 'Granger (1969); Lütkepohl (2005)',
  options: {
    cause: columnsOption('The columns whose past is in question. By default each in turn.'),
    effect: columnsOption('The columns to predict. By default all the others.'),
    pValue: pValueOption,
  },
  accepts: { columns: [2, MOST_COLUMNS] },
  needs: ({ pValue }) => ({ ...pValueNeeds(pValue), estimator: ['covariance'] }),
  refuses: (combination) =>
    combination.estimator?.traits.includes(VAR_TRAIT) === false
      ? 'it tests the coefficients of var'
      : onlyThroughModel('its replicates must come from the fitted model')(combination),
  prepare(context) {
    const { series, options, resampler } = context;
    const fit = context.fit as Fit;
    const { names } = series;
    const [d, k] = [names.length, fit.outputs.length];
    if (k > MOST_COEFFICIENTS) {
      throw new InputError({
        code: 'MODEL_TOO_LARGE',
        message: `The VAR has ${k} coefficients, and granger-causality takes at most ${MOST_COEFFICIENTS}.`,
        hint: 'Use fewer columns or a lower order.',
      });
    }
    const { lags } = capability(fit, 'dynamics')().model;
    const covarianceOf = capability(fit, 'covariance');
    const directions = directionsOf(series, options.cause, options.effect);
    const tested = directions.map(({ causes, effects }) =>
      lags.flatMap((_, a) => effects.flatMap((r) => causes.map((c) => (a * d + r) * d + c))),
    );
    const walds = tested.map(waldOn);
    const [b, covariance] = [new Float64Array(k), new Float64Array(k * k)];
    function statistics(sample: Sample, centre: Float64Array, out: Float64Array): Float64Array {
      fit.estimate(sample, b);
      covarianceOf(sample, covariance);
      for (let i = 0; i < walds.length; i++) out[i] = walds[i](b, centre, covariance);
      return out;
    }
    const values = statistics(series, new Float64Array(k), new Float64Array(walds.length));

    // A second-level replicate is centred on the estimate of the first, which `b` still holds.
    const firstLevel = new Float64Array(k);
    let centre = fit.value;
    const simulation = resampledNull({ series, resampler }, options.pValue, (sample, out) =>
      statistics(sample, centre, out),
    );
    const redraw = simulation?.redraw;
    const list = (columns: readonly number[]): string => columns.map((c) => names[c]).join(', ');
    const [{ causes, effects }] = directions;
    return nullTest({
      nullHypothesis:
        directions.length > 1
          ? 'the past of the column before the arrow does not help to predict those after it'
          : `the past of ${list(causes)} does not help to predict ${list(effects)}`,
      statistics: directions.map((direction, i) => ({
        name: `${list(direction.causes)} -> ${list(direction.effects)}`,
        value: values[i],
        tail: 'greater',
        table: { law: `chi-square(${tested[i].length})`, pValue: chiSquareTail(values[i], tested[i].length) },
      })),
      details: { degreesOfFreedom: tested[0].length },
      simulation: simulation && {
        draw: simulation.draw,
        redraw:
          redraw &&
          ((random, out) => {
            firstLevel.set(b);
            centre = firstLevel;
            redraw(random, out);
            centre = fit.value;
          }),
      },
    });
  },
});
