import { Estimator, InputError, once, option, slotsPerYear, type Sample, type Series } from '@lagkit/core';
import { gather } from '@lagkit/numerics';
import { ANY_TIMES, average, Cases, covariance, room } from './cases.js';
import { statistic, STATISTIC_OFFERS } from './statistic.js';

function stepsPerYear({ time }: Series): number {
  const steps = time && slotsPerYear(time);
  if (steps) return steps;
  throw new InputError({
    code: 'INAPPLICABLE_OPTION',
    message: 'A slope per year needs times that are dates, and this series has none.',
    hint: 'Give the series its dates, or leave the option per out.',
  });
}

export const linearTrend = Estimator.define({
  id: 'linear-trend',
  summary: 'The least-squares line through time t = 1, 2, ...: its intercept at t = 0, and its slope.',
  source: 'Standard',
  options: {
    per: option
      .choice('The unit of time of the slope: a step of the series, or a year.', ['step', 'year'])
      .default('step'),
  },
  accepts: { ...ANY_TIMES, minLength: 3 },
  equivariance: 'affine',
  traits: ['timed'],
  offers: [...STATISTIC_OFFERS, 'regression', 'linearWeights', 'sandwich', 'population'],
  prepare({ series, options }) {
    const cases = new Cases(series);
    const { rows } = cases;
    const steps = options.per === 'year' ? stepsPerYear(series) : 1;
    const times = gather(series.slots, rows);
    const timeRoom = room();
    const timesOf = (sample: Sample): Float64Array =>
      sample.rows ? gather(series.slots, sample.rows, timeRoom(sample.rows.length)) : times;

    function estimate(sample: Sample, out: Float64Array, weights?: Float64Array): void {
      const t = timesOf(sample);
      const y = cases.values(sample);
      const slope = covariance(t, y, weights) / covariance(t, t, weights);
      out[0] = average(y, weights) - slope * average(t, weights);
      out[1] = slope * steps;
    }

    // For the slope L = (t - mean t) e / var t, with the residuals e; the intercept is mean y - slope mean t.
    function influence(sample: Sample, into: readonly Float64Array[], weights?: Float64Array): void {
      const t = timesOf(sample);
      const y = cases.values(sample);
      const tBar = average(t, weights);
      const yBar = average(y, weights);
      const spread = covariance(t, t, weights);
      const slope = covariance(t, y, weights) / spread;
      for (let i = 0; i < t.length; i++) {
        const residual = y[i] - yBar - slope * (t[i] - tBar);
        const onSlope = ((t[i] - tBar) * residual) / spread;
        into[0][i] = residual - tBar * onSlope;
        into[1][i] = onSlope * steps;
      }
    }

    const estimator = statistic(series, cases, {
      outputs: [{ name: 'intercept' }, { name: 'slope' }],
      estimate,
      influence,
    });

    const tBar = average(times);
    const spread = covariance(times, times);
    // The inverse of X'X / n, for X = (1, t).
    const bread = Float64Array.of(
      1 + tBar ** 2 / spread,
      -tBar / spread,
      (-tBar * steps) / spread,
      steps / spread,
    );
    const regression = once(() => {
      const y = cases.values(series);
      const yBar = average(y);
      const rise = times.map((t) => (estimator.onData()[1] / steps) * (t - tBar));
      return {
        column: 0,
        rows,
        fitted: rise.map((value) => yBar + value),
        residuals: rise.map((value, i) => y[i] - yBar - value),
        design: () => [times.map(() => 1), times.map((t) => t - tBar)],
      };
    });
    const line = new Float64Array(2);
    const both = once(() => [times.slice(), times.slice()]);
    return {
      ...estimator,
      population(output, p, L) {
        influence(series, both(), p);
        L.set(both()[output]);
        estimate(series, line, p);
        return line[output];
      },
      regression,
      linearWeights(output, weights) {
        times.forEach(
          (t, i) => (weights[i] = (bread[2 * output] + bread[2 * output + 1] * t) / times.length),
        );
      },
      sandwich() {
        const { residuals } = regression();
        return { scores: [residuals, residuals.map((e, i) => e * times[i])], weights: [0, 1], bread };
      },
    };
  },
});
