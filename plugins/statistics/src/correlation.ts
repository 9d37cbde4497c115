import { Estimator, InputError, show } from '@lagkit/core';
import { isConstant } from '@lagkit/numerics';
import { ANY_TIMES, average, Cases, covariance, displacedCorrelation, withinOne } from './cases.js';
import { statistic, STATISTIC_OFFERS } from './statistic.js';

const MOST_COLUMNS = 50;

const pearson = (xy: number, xx: number, yy: number): number => withinOne(xy / Math.sqrt(xx * yy));

/** L = u v - (r / 2) (u^2 + v^2), for the standardised values u and v. Returns r. */
function writeInfluence(x: Float64Array, y: Float64Array, L: Float64Array, weights?: Float64Array): number {
  const xBar = average(x, weights);
  const yBar = average(y, weights);
  const sx = Math.sqrt(covariance(x, x, weights));
  const sy = Math.sqrt(covariance(y, y, weights));
  const r = covariance(x, y, weights) / (sx * sy);
  for (let i = 0; i < x.length; i++) {
    const u = (x[i] - xBar) / sx;
    const v = (y[i] - yBar) / sy;
    L[i] = u * v - (r / 2) * (u * u + v * v);
  }
  return r;
}

export const correlation = Estimator.define({
  id: 'correlation',
  summary: 'The correlation of two columns, or of each pair among several, over the complete rows.',
  source: 'Pearson (1895)',
  accepts: { ...ANY_TIMES, columns: [2, MOST_COLUMNS], minLength: 3 },
  equivariance: 'affine',
  offers: [...STATISTIC_OFFERS, 'displaced', 'valueUnder', 'population'],
  prepare({ series }) {
    const cases = new Cases(series);
    const { names } = series;
    const flat = names.find((_, j) => isConstant(cases.values(series, j)));
    if (flat !== undefined) {
      throw new InputError({
        code: 'CONSTANT_SERIES',
        message: `${show(flat)} is constant on the rows where every column is observed, so it has no correlation.`,
        hint: 'Leave out that column, or the one whose gaps remove its other values.',
      });
    }
    const pairs = names.flatMap((_, a) => names.map((_, b) => ({ a, b })).slice(a + 1));
    const estimator = statistic(series, cases, {
      outputs: pairs.map(({ a, b }) => ({
        name: pairs.length === 1 ? 'correlation' : `correlation(${names[a]}, ${names[b]})`,
      })),
      estimate(sample, out, weights) {
        for (let k = 0; k < pairs.length; k++) {
          const x = cases.values(sample, pairs[k].a);
          const y = cases.values(sample, pairs[k].b);
          out[k] = pearson(covariance(x, y, weights), covariance(x, x, weights), covariance(y, y, weights));
        }
      },
      influence(sample, into) {
        for (let k = 0; k < pairs.length; k++)
          writeInfluence(cases.values(sample, pairs[k].a), cases.values(sample, pairs[k].b), into[k]);
      },
    });
    return {
      ...estimator,
      displaced: (output, shift) => displacedCorrelation(estimator.onData()[output], shift),
      population: (k, p, L) =>
        writeInfluence(cases.values(series, pairs[k].a), cases.values(series, pairs[k].b), L, p),
      valueUnder(process) {
        const gamma = process.autocovariances(0);
        const at = (a: number, b: number): number => gamma[a * names.length + b];
        return Float64Array.from(pairs, ({ a, b }) => pearson(at(a, b), at(a, a), at(b, b)));
      },
    };
  },
});
