import { Estimator, option, type Objective, type Sample } from '@lagkit/core';
import { extent, gather, observedRows } from '@lagkit/numerics';
import { Steps, union } from '../search/steps.js';
import { ANY_TIMES, CUBE_ROOT, refusesCubeRoot, SIGNED_WEIGHTS, spreadOf } from './shared.js';

const HAIR = 1e-6;

/**
 * The median distance from the median. On rounded values it is a hair less: a window that ends on their grid would
 * hold one more of them at single points than anywhere between, and the region would be those points.
 */
function usualHalfWidth(y: Float64Array): number {
  return spreadOf(y) * (new Set(y).size < y.length ? 1 - HAIR : 1);
}

export const chernoffMode = Estimator.define({
  id: 'chernoff-mode',
  summary: 'The mode: the centre of the window of a given width that holds the most values.',
  source: 'Chernoff (1964)',
  options: {
    eta: option.number("Half the window's width. By default the median distance from the median.", {
      above: 0,
    }),
  },
  accepts: { ...ANY_TIMES, minLength: 4 },
  equivariance: 'affine',
  traits: ['non-smooth', SIGNED_WEIGHTS],
  offers: ['cases', 'criterion'],
  refuses: refusesCubeRoot,
  prepare({ series, options, settle }) {
    const cases = observedRows(series.columns[0]);
    const observed = gather(series.columns[0], cases);
    const { eta = usualHalfWidth(observed) } = options;
    settle({ eta });
    // Rounded values often lie exactly 2 eta apart, and the window must hold both.
    const reach = eta * (1 + 1e-10) + 2 * Number.EPSILON * Math.max(...extent(observed).map(Math.abs));
    const steps = new Steps(cases.length);
    let loaded: Sample = series;
    let size = 0;

    // The criterion at theta is the weight of the ranges y_i -/+ eta that hold theta.
    function load(sample: Sample): void {
      const { columns, rows = cases, weights } = (loaded = sample);
      size = rows.length;
      steps.clear();
      for (let i = 0; i < size; i++)
        steps.add(columns[0][rows[i]] - reach, columns[0][rows[i]] + reach, weights ? weights[i] : 1);
      steps.finish();
    }
    const objective: Objective = {
      ...CUBE_ROOT,
      load,
      maximum: () => steps.heights[steps.highest()] / size,
      profile(_held, values) {
        const { columns, rows = cases, weights } = loaded;
        let inside = 0;
        for (let i = 0; i < size; i++)
          if (Math.abs(columns[0][rows[i]] - values[0]) <= reach) inside += weights ? weights[i] : 1;
        return inside / size;
      },
      axis: () => ({ lower: -Infinity, upper: Infinity, scale: eta / Math.cbrt(cases.length) }),
      valuesAbove: (_output, floor) => union(steps.piecesAbove(floor * size), 3 * HAIR * eta),
    };
    return {
      outputs: [{ name: 'mode' }],
      estimate(sample, out) {
        load(sample);
        const piece = steps.highest();
        out[0] = (steps.lower(piece) + steps.upper(piece)) / 2;
      },
      cases: () => cases,
      criterion: () => objective,
      details() {
        load(series);
        return { maxCount: steps.heights[steps.highest()] };
      },
    };
  },
});
