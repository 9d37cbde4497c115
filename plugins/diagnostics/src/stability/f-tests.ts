import { HypothesisTest, InputError, option, pValueOption, requireAtMostOne, slotAt } from '@lagkit/core';
import { diagnosticOf, diagnosticTest, fLaw, requireRows } from '../diagnostic.js';
import { breakDate, warnOfDependence } from './break-date.js';
import { hansenLaw, shortestRegime, trimOption } from './hansen.js';
import { COLLINEAR_REGIME, SplitFits } from './split-fits.js';

export const chow = HypothesisTest.define({
  ...diagnosticOf('linearModel', 'break'),
  id: 'chow',
  summary:
    "Tests whether a mean, or a regression's coefficients, changed at a date chosen without looking at the data.",
  source: 'Chow (1960)',
  options: {
    lastOfFirstRegime: option.integer(
      'The last observation before the break, from 1. By default the middle one.',
      { min: 1, max: 1e9 },
    ),
    breakAfter: option.time('The same, as a time.'),
    pValue: pValueOption,
  },
  prepare(context) {
    const { series, options } = context;
    requireAtMostOne('chow', {
      lastOfFirstRegime: options.lastOfFirstRegime,
      breakAfter: options.breakAfter,
    });
    const fits = new SplitFits(context);
    const { n, k, residuals } = fits.view;
    requireRows('chow', 2 * k + 2, n, 'Fit fewer terms, or supply a longer series.');
    const lost = series.length - n;
    const timed =
      options.breakAfter === undefined
        ? undefined
        : Math.floor(slotAt(series.time, options.breakAfter) + 1e-9);
    const last = timed ?? options.lastOfFirstRegime ?? lost + Math.floor(n / 2);
    const first = last - lost;
    if (first <= k || n - first <= k) {
      throw new InputError({
        code: 'BAD_OPTION',
        message: `A break after observation ${last} leaves a regime with fewer than the ${k + 1} rows that it needs.`,
        hint: `End the first regime between observations ${lost + k + 1} and ${series.length - k - 1}.`,
      });
    }
    context.settle({ lastOfFirstRegime: last, breakAfter: undefined });
    const degreesOfFreedom = [k, n - 2 * k];
    const test = diagnosticTest(context, {
      nullHypothesis: `the coefficients are the same up to observation ${last} and after it`,
      names: ['Chow F'],
      compute(sample, out) {
        if (fits.fit(sample)) out[0] = fits.wald(first) / k;
      },
      undefinedWhen: COLLINEAR_REGIME,
      table: (value) => fLaw(value, degreesOfFreedom),
      details: () => ({ observations: n, degreesOfFreedom, ...breakDate(context, n, first) }),
    });
    warnOfDependence(context, residuals, first);
    return test;
  },
});

const FUNCTIONALS = ['sup', 'ave', 'exp'] as const;

/** The greatest W(j), their mean, and log mean exp(W / 2). W is k times the F ratio, as the tables have it. */
export const supF = HypothesisTest.define({
  ...diagnosticOf('linearModel', 'break'),
  id: 'sup-f',
  summary:
    "Tests whether a mean, or a regression's coefficients, changed at an unknown date, and finds the date.",
  source: 'Quandt (1960); Andrews (1993); Andrews and Ploberger (1994); Hansen (1997)',
  options: { trim: trimOption, pValue: pValueOption },
  prepare(context) {
    const fits = new SplitFits(context);
    const { n, k, residuals } = fits.view;
    const edge = shortestRegime(context.options.trim, n, k);
    const dates = n - 2 * edge + 1;
    let best = edge;
    const test = diagnosticTest(context, {
      nullHypothesis: 'the coefficients are the same throughout',
      names: FUNCTIONALS.map((functional) => `${functional} F`),
      compute(sample, out) {
        if (!fits.fit(sample)) return;
        let sum = 0;
        let greatest = -1;
        for (let j = edge; j <= n - edge; j++) {
          const w = fits.wald(j);
          sum += w;
          if (w > greatest) [greatest, best] = [w, j];
        }
        if (Number.isNaN(sum)) return;
        let exponentials = 0;
        for (let j = edge; j <= n - edge; j++) exponentials += Math.exp((fits.wald(j) - greatest) / 2);
        out[0] = greatest;
        out[1] = sum / dates;
        out[2] = greatest / 2 + Math.log(exponentials / dates);
      },
      undefinedWhen: COLLINEAR_REGIME,
      table: (value, j) => hansenLaw(FUNCTIONALS[j], k, edge / n, value),
      details: () => ({ observations: n, degreesOfFreedom: k, ...breakDate(context, n, best) }),
    });
    warnOfDependence(context, residuals, best);
    return test;
  },
});
