import { Estimator, InputError, option, type Objective, type Sample } from '@lagkit/core';
import { dot, extent, mean } from '@lagkit/numerics';
import { byCount, Design } from '../search/design.js';
import { NarrowestBand } from '../search/narrowest-band.js';
import { Slabs } from '../search/slabs.js';
import { union } from '../search/steps.js';
import { l1Coefficients } from './l1-regression.js';
import { linearModel, modelOptions, residualsOf, subtractFit } from './linear-model.js';
import { ANY_TIMES, CUBE_ROOT, refusesCubeRoot, requireCases, spreadOf } from './shared.js';

const [MOST_TERMS, MOST_ROWS] = [6, 2000];

const sizeOf = (x: Float64Array): number => Math.max(...extent(x).map(Math.abs));

export const lqsRegression = Estimator.define({
  id: 'lqs-regression',
  summary: 'Least quantile of squares: the middle of the narrowest band that holds a share of the rows.',
  source: 'Rousseeuw (1984); Stromberg (1993)',
  options: {
    ...modelOptions,
    q: option
      .number('The band holds floor(q n) + 1 rows. A half gives the least median of squares.', {
        above: 0,
        below: 1,
      })
      .default(0.5),
    subsets: option
      .integer('The most subsets of rows that one search tries. If there are more, it is approximate.', {
        min: 1000,
        max: 1e9,
      })
      .default(1_000_000),
  },
  accepts: { ...ANY_TIMES, columns: [1, Infinity] },
  traits: ['non-smooth'],
  offers: ['cases', 'criterion', 'residuals'],
  refuses: refusesCubeRoot,
  prepare({ series, options, random, warn }) {
    const { q, subsets } = options;
    const model = linearModel('lqs-regression', series, options, MOST_TERMS);
    const { design, names } = model;
    const [n, k] = [model.cases.length, names.length];
    const rankFor = (size: number): number => Math.min(size, Math.floor(q * size + 1e-9) + 1);
    requireCases('lqs-regression', n, k + 2, MOST_ROWS);
    if (rankFor(n) <= k) {
      throw new InputError({
        code: 'TOO_SHORT',
        message: `The band of lqs-regression must hold ${rankFor(n)} of the ${n} rows, and ${k} terms fit any ${k} exactly.`,
        hint: 'Raise q, or use fewer regressors.',
      });
    }

    // All searches are for a change from the L1 fit, on centred regressors, and so work on the scale of the errors.
    const offsets = options.intercept ? [0, ...model.regressors.map(mean)] : names.map(() => 0);
    /** Each coefficient in terms of those on the centred regressors. */
    const contrasts = names.map((_, j) =>
      Float64Array.from(offsets, (offset, a) => (a === j ? 1 : j === 0 ? -offset : 0)),
    );
    const origin = l1Coefficients(model, series);
    const spread = spreadOf(residualsOf(model, series, origin).residuals);
    const terms = model.regressors.map(
      (x, j) => sizeOf(x) * Math.abs(origin[k - model.regressors.length + j]),
    );
    const slack =
      1e-9 * spread + 4 * Number.EPSILON * terms.reduce((sum, term) => sum + term, sizeOf(model.y));
    const streams = random();
    const band = new NarrowestBand(design, slack, subsets, streams);
    const load = (sample: Sample): void => {
      model.load(sample);
      subtractFit(design, origin);
      design.centre(offsets);
    };
    load(series);
    band.solve(rankFor(n));
    const onData = { eta: band.eta, held: band.held };
    /** Each sample has a band of its own width. */
    const search = (sample: Sample): void => {
      load(sample);
      if (sample === series) Object.assign(band, onData);
      else band.solve(rankFor(design.size));
    };
    const { eta } = onData;
    const coefficient = (j: number): number =>
      band.eta < Infinity ? origin[j] + dot(contrasts[j], band.coefficients) : NaN;
    const beta = origin.map((_, j) => coefficient(j));
    const unexplained = residualsOf(model, series, beta);

    const slabs = new Slabs(design, slack, subsets, streams);
    const partials = byCount((free) => {
      const part = new Design(n, free);
      return { part, slabs: new Slabs(part, slack, subsets, streams) };
    });
    const change = new Float64Array(k);
    const approximate = band.samples(n);
    if (approximate) {
      warn(
        'APPROXIMATE_SEARCH',
        `lqs-regression tried ${subsets} of the subsets of ${k + 1} rows, so a narrower band may exist. Raise its option subsets.`,
      );
    }
    const objective: Objective = {
      ...CUBE_ROOT,
      regressors: model.regressors,
      approximate: approximate || slabs.samples(n),
      load: search,
      maximum: () => (band.eta < Infinity ? band.held / design.size : NaN),
      profile(held, values) {
        if (band.eta === Infinity) return NaN;
        const partial = partials(k - held.length);
        for (let j = 0; j < k; j++) change[j] = values[j] - origin[j];
        partial.part.setPartial(design, held, change);
        return partial.slabs.deepest(band.eta) / design.size;
      },
      axis: (j) => ({ lower: -Infinity, upper: Infinity, scale: 4 * (spread + slack) * model.leverages[j] }),
      valuesAbove(j, floor) {
        if (floor <= 0) return [[-Infinity, Infinity]];
        const shadow = slabs.shadow(band.eta, contrasts[j], floor * design.size);
        const pieces = shadow.map(([from, to]): [number, number] => [origin[j] + from, origin[j] + to]);
        return union([...pieces, [beta[j], beta[j]]], 10 * slack * model.leverages[j]);
      },
    };
    return {
      outputs: names.map((name) => ({ name })),
      estimate(sample, out) {
        if (sample === series) return out.set(beta);
        search(sample);
        for (let j = 0; j < k; j++) out[j] = coefficient(j);
      },
      cases: () => model.cases,
      criterion: () => objective,
      residuals: () => unexplained,
      details: () => ({ h: rankFor(n), eta }),
    };
  },
});
