import type { Result, Series } from '@lagkit/core';
import { intervalsOf, isByHorizon, kindOf } from '../../shapes.js';
import type { Figure } from '../figure.js';
import { curveFigure, dataFigure, fanFigure } from './along-time.js';
import { detailFigures } from './details.js';
import { distributionFigures } from './distribution.js';
import { coverageFigure, estimatesFigure } from './estimates.js';
import { residualFigures } from './residuals.js';
import { responseFigure } from './responses.js';

export interface Figures {
  /** Those that show the answer. There is at least one. */
  readonly main: readonly Figure[];
  /** Those by which to judge it. Only a page has room for them, so they are drawn on demand. */
  supporting(): Figure[];
}

export function figuresOf(result: Result, series: Series): Figures {
  const distributions = distributionFigures(result);
  const details = detailFigures(result);
  const residuals = (): Figure[] => residualFigures(result, series);
  const data = (): Figure => dataFigure(result, series);
  if (isByHorizon(result))
    return { main: [responseFigure(result)], supporting: () => [data(), ...residuals()] };
  switch (kindOf(result)) {
    case 'curve':
      return {
        main: [curveFigure(result, series)],
        supporting: () => [...distributions, ...details, ...residuals()],
      };
    case 'forecast':
      return { main: [fanFigure(result, series)], supporting: () => [...details, ...residuals()] };
    case 'coverage':
      return { main: [coverageFigure(result), ...details], supporting: () => [data()] };
    case 'test':
      return { main: [...distributions, ...details, data()], supporting: residuals };
    case 'estimates': {
      // The distribution of a lone estimate shows its interval too, and with no estimate there is none to show.
      const [first, ...others] = result.estimates;
      const lone =
        !first ||
        (others.length === 0 && intervalsOf(first, result).length === 1 && distributions.length > 0);
      return lone
        ? { main: [...distributions, ...details, data()], supporting: residuals }
        : {
            main: [estimatesFigure(result), ...details],
            supporting: () => [...distributions, data(), ...residuals()],
          };
    }
  }
}
