import { transformSeries, type Result, type Series } from '@lagkit/core';
import { autocovariances, centred, extent, isConstant, variance } from '@lagkit/numerics';
import { normalQuantile } from '@lagkit/numerics/normal';
import * as Plot from '@observablehq/plot';
import { transformedName } from '../../sentences.js';
import { axisFor, timelineOf } from '../axes.js';
import { COLOURS, type Figure, type Panel } from '../figure.js';
import { dots, trackMarks, type Point } from '../marks.js';

const LEAST_RESIDUALS = 8;
const MOST_COLUMNS = 4;
const MOST_QUANTILES = 2000;

/**
 * Autocorrelations from lag 1, each with the bound that white noise stays within 95% of the time. Gaps keep their
 * places: the sum over the m pairs at lag h is divided by m + h, which is n when nothing is missing, as R's acf does.
 */
export function correlogram(
  slots: readonly number[],
  values: Float64Array,
): { lag: number; correlation: number; bound: number }[] {
  const span = slots[slots.length - 1] - slots[0] + 1;
  const [filled, observed] = [new Float64Array(span), new Float64Array(span)];
  centred(values).forEach((value, i) => {
    filled[slots[i] - slots[0]] = value;
    observed[slots[i] - slots[0]] = 1;
  });
  const maxLag = Math.min(40, Math.floor(10 * Math.log10(values.length)), values.length >> 1);
  const [sums, shares] = [filled, observed].map((x) => autocovariances(x, maxLag));
  const lags = Array.from(sums, (sum, lag) => {
    const pairs = Math.round(span * shares[lag]);
    const correlation = (sum / (pairs + lag)) * (values.length / sums[0]);
    return {
      lag,
      correlation: pairs > 0 ? Math.max(-1, Math.min(1, correlation)) : NaN,
      bound: normalQuantile(0.975) / Math.sqrt(pairs + lag),
    };
  });
  return lags.slice(1);
}

function correlogramPanel(slots: readonly number[], values: Float64Array, regular: boolean): Panel {
  const lags = correlogram(regular ? slots : slots.map((_, i) => i), values);
  const y = axisFor(
    lags.flatMap(({ correlation, bound }) => [correlation, bound, -bound]),
    { count: 5 },
  );
  const band = [{ ...lags[0], lag: 0.5 }, ...lags, { ...lags[lags.length - 1], lag: lags.length + 0.5 }];
  return {
    heading: 'Autocorrelation',
    across: regular ? 'lag' : 'lag, in observations',
    height: 170,
    half: true,
    x: axisFor([0.5, lags.length + 0.5], { count: Math.min(6, lags.length), tight: true }).scale,
    y,
    marks: [
      Plot.areaY(band, {
        x: 'lag',
        y1: ({ bound }) => -bound,
        y2: 'bound',
        fill: COLOURS.band,
        fillOpacity: 0.25,
      }),
      Plot.ruleY([0], { strokeOpacity: 0.6 }),
      Plot.ruleX(lags, { x: 'lag', y: 'correlation', stroke: COLOURS.estimate, strokeWidth: 3 }),
    ],
  };
}

function quantilePanel(values: Float64Array): Panel {
  const n = values.length;
  const sd = Math.sqrt(variance(values));
  const sorted = centred(values).sort();
  const stride = Math.ceil(n / MOST_QUANTILES);
  const points: Point[] = [];
  // The tails are what one looks at, so only the middle is thinned.
  for (let i = 0; i < n; i++)
    if (i % stride === 0 || Math.min(i, n - i) < 200)
      points.push([normalQuantile((i + 0.5) / n), sorted[i] / sd]);
  const reach = -points[0][0];
  return {
    heading: 'Standardised, against normal quantiles',
    across: 'normal quantile',
    height: 170,
    half: true,
    x: axisFor([-reach, reach]).scale,
    y: axisFor([-reach, reach, sorted[0] / sd, sorted[n - 1] / sd], { count: 5 }),
    marks: [
      Plot.line(
        [-reach, reach].map((z) => [z, z]),
        { strokeOpacity: 0.6, strokeWidth: 1, strokeDasharray: '4 3' },
      ),
      dots(points, COLOURS.estimate),
    ],
  };
}

/** For each column: the residuals over time, their autocorrelations, and a normal quantile plot. */
export function residualFigures(result: Result, original: Series): Figure[] {
  const all = (result.diagnostics?.residuals ?? []).filter(
    ({ values }) => values.length >= LEAST_RESIDUALS && !isConstant(values),
  );
  const series = transformSeries(original, result.pipeline.transform ?? []);
  const time = timelineOf(series, 1, series.slots[series.length - 1]);
  return all.slice(0, MOST_COLUMNS).map(({ name, slots, values }, j) => {
    const residuals = Float64Array.from(values);
    const y = axisFor([0, ...extent(residuals)], { count: 4 });
    const marks = [
      Plot.ruleY([0], { strokeOpacity: 0.6 }),
      trackMarks({ slots, values }, time, y, series.regular),
    ];
    return {
      title: `Residuals of ${transformedName(name, result)}`,
      caption:
        j > 0
          ? undefined
          : 'Look for shifts, changes of spread and outliers. Bars well outside the shaded band show dependence, which the method must allow for. Points that leave the dashed line show tails unlike the normal.',
      panels: [
        { heading: 'Over time', height: 130, x: time.scale, y, marks },
        correlogramPanel(slots, residuals, series.regular),
        quantilePanel(residuals),
      ],
    };
  });
}
