import {
  Estimator,
  InputError,
  type Objective,
  type OptionValues,
  type Sample,
  type Series,
} from '@lagkit/core';
import { dot, evenlySpaced, extent, median, type RandomStreams } from '@lagkit/numerics';
import { HalfSpaces, TURN } from '../search/half-spaces.js';
import { union, type Piece } from '../search/steps.js';
import { linearModel, modelOptions, type LinearModel } from './linear-model.js';
import {
  ANY_TIMES,
  CUBE_ROOT,
  isBinary,
  refusesCubeRoot,
  SIGNED_WEIGHTS,
  thresholdOption,
} from './shared.js';

const MOST_TERMS = 10;
/** The climbs of one search with three terms or more. */
const [STARTS_ON_DATA, STARTS] = [40, 4];
const NONE: readonly number[] = [];

const scoreOptions = {
  ...modelOptions,
  threshold: thresholdOption('By default 0, or 1 for a response of zeros and ones.'),
};

/** The sizes of the terms. Directions are judged by their angles, which cannot tell apart terms of wildly unlike size. */
function scalesOf({ names, regressors, leverages, cases }: LinearModel): number[] {
  if (names.length < 2) {
    throw new InputError({
      code: 'BAD_ROLES',
      message:
        'max-score estimates a direction, and so needs two terms or more; the intercept counts as one.',
      hint: 'Name a regressor.',
    });
  }
  const lengths = regressors.map((column) => Math.sqrt(dot(column, column)));
  if (lengths.length < names.length) lengths.unshift(Math.sqrt(cases.length));
  if (extent(lengths)[1] * extent(leverages)[1] < 1e7) return lengths;
  throw new InputError({
    code: 'EXTREME_SCALE',
    message:
      'The terms of max-score differ so much in size or level that rounding would decide their direction.',
    hint: 'Centre the regressors, and give them units of like size.',
  });
}

/** The maximum score fit to the data, and the means to repeat it. */
export function scoreProblem(
  series: Series,
  options: OptionValues<typeof scoreOptions>,
  random: RandomStreams,
) {
  const model = linearModel('max-score', series, options, MOST_TERMS);
  const { design, y } = model;
  const search = new HalfSpaces(design, scalesOf(model), random);
  const threshold = options.threshold === 'median' ? median(y) : (options.threshold ?? (isBinary(y) ? 1 : 0));
  if (y.every((value) => value >= threshold === y[0] >= threshold)) {
    throw new InputError({
      code: 'CONSTANT_SERIES',
      message: `Every response is ${y[0] >= threshold ? 'at or above' : 'below'} ${threshold}, so max-score has nothing to separate.`,
      hint: 'Set its option threshold to a value that divides the responses, or to median.',
    });
  }
  function load(sample: Sample): void {
    model.load(sample);
    for (let i = 0; i < design.count; i++) design.y[i] = design.y[i] >= threshold ? 1 : -1;
  }
  load(series);
  const score = search.search(NONE, new Float64Array(design.k), STARTS_ON_DATA);
  const beta = search.best.slice();

  /** Each sign less the mean sign of the rows with a like index z' beta: all that the model says of it. */
  function residuals() {
    load(series);
    const indices = y.map((_, i) => design.index(i, beta));
    const order = Array.from(y.keys()).sort((a, b) => indices[a] - indices[b]);
    const values = design.y.slice();
    const width = Math.ceil(Math.sqrt(y.length));
    for (let from = 0; from < order.length; from += width) {
      const group = order.slice(from, from + width);
      const centre = group.reduce((sum, i) => sum + values[i], 0) / group.length;
      for (const i of group) values[i] -= centre;
    }
    return { column: model.responseColumn, rows: model.cases, residuals: values };
  }
  return { model, search, threshold, load, score, beta, residuals };
}

/** Arcs of [0, 2 pi), as ranges within half a turn of an angle. */
function unrolled(arcs: readonly Piece[], angle: number): Piece[] {
  const copies = [-TURN, 0].flatMap((shift) =>
    arcs.map(([from, to]): Piece => [
      Math.max(Math.max(from, 0) + shift, angle - Math.PI),
      Math.min(Math.min(to, TURN) + shift, angle + Math.PI),
    ]),
  );
  return union(copies.filter(([from, to]) => from < to));
}

export const maxScore = Estimator.define({
  id: 'max-score',
  summary:
    'The direction of the regressors that predicts the most signs of the response; for two, its angle.',
  source: 'Manski (1975); Kim and Pollard (1990)',
  example: 'max-score(threshold=median)',
  options: scoreOptions,
  accepts: { ...ANY_TIMES, columns: [1, Infinity] },
  equivariance: 'none',
  traits: ['non-smooth', SIGNED_WEIGHTS],
  offers: ['cases', 'criterion', 'residuals'],
  refuses: refusesCubeRoot,
  prepare({ series, options, random, settle, warn }) {
    const { model, search, threshold, load, score, beta, residuals } = scoreProblem(
      series,
      options,
      random(),
    );
    const { design, names, cases } = model;
    settle({ threshold });
    const planar = names.length === 2;
    if (!planar) {
      warn(
        'APPROXIMATE_SEARCH',
        'With three terms or more, max-score climbs from several starts, and may miss the best direction.',
      );
    }
    let onData = true;
    const best = (): number => (onData && !planar ? score : search.search(NONE, beta, STARTS));
    const point = new Float64Array(names.length);
    const angle = Math.atan2(beta[1], beta[0]);
    const scale = 1 / Math.cbrt(cases.length);

    const shared = {
      ...CUBE_ROOT,
      regressors: model.regressors,
      load(sample: Sample) {
        onData = sample === series;
        load(sample);
      },
      maximum: () => best() / design.size,
    };
    const onCircle: Objective = {
      ...shared,
      profile(_held, values) {
        point[0] = Math.cos(values[0]);
        point[1] = Math.sin(values[0]);
        return search.scoreAt(point) / design.size;
      },
      axis: () => ({ lower: angle - Math.PI, upper: angle + Math.PI, scale, period: TURN }),
      valuesAbove(_output, floor) {
        best();
        return unrolled(search.steps.piecesAbove(floor * design.size), angle);
      },
    };
    const onSphere: Objective = {
      ...shared,
      approximate: true,
      profile: (held, values) => search.search(held, values, STARTS) / design.size,
      axis: () => ({ lower: -1, upper: 1, scale: scale / 4, landmarks: Array.from(evenlySpaced(-1, 1, 41)) }),
    };
    return {
      outputs: planar ? [{ name: 'angle' }] : names.map((name) => ({ name })),
      estimate(sample, out) {
        shared.load(sample);
        if (!onData) best();
        const found = onData ? beta : search.best;
        if (planar) out[0] = Math.atan2(found[1], found[0]);
        else out.set(found);
      },
      cases: () => cases,
      criterion: () => (planar ? onCircle : onSphere),
      residuals,
      details() {
        if (!planar) return { maxScore: score };
        shared.load(series);
        best();
        const { heights, count } = search.steps;
        return {
          maxScore: score,
          maximisingArcs: heights.subarray(1, count + 1).filter((height) => height === score).length,
          direction: names.map((name, j) => ({ term: name, coefficient: beta[j] })),
        };
      },
    };
  },
});
