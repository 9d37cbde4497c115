import { Estimator, option, type Combination } from '@lagkit/core';
import { bandwidthOption, curveOf, curveOptions, pointsOf } from './curve.js';
import { gappyData, observedOf } from './observed.js';
import { Blocks } from './smoothing/blocks.js';
import { KERNELS } from './smoothing/kernels.js';
import { smooth } from './smoothing/smooth.js';
import { windowAt, type Smoothing } from './smoothing/windows.js';

const diagnostic = {
  source: 'Friedrich, Smeekes and Urbain (2020)',
  traits: ['timed'],
  refuses: ({ interval }: Combination) =>
    interval ? 'it describes the data, and has no sampling error to resample: use fit' : undefined,
};

const smoothingOptions = { h: bandwidthOption.default(0.1), ...curveOptions };
const patternOfGaps = { gaps: true, constant: true };

function kernelSums(smoothing: Smoothing, points: Float64Array): Float64Array {
  const blocks = new Blocks(smoothing);
  const sums = blocks.runningSums();
  return points.map((at) => Math.max(0, blocks.moments(sums, at, [windowAt(smoothing, at)])[0]));
}

export const observedShare = Estimator.define({
  ...diagnostic,
  id: 'observed-share',
  summary: 'The local share of slots that hold an observation.',
  options: {
    ...smoothingOptions,
    normalise: option
      .boolean('Divides by the weight of all slots in the window; otherwise the share halves at the ends.')
      .default(false),
  },
  accepts: patternOfGaps,
  prepare({ series, options }) {
    const observed = observedOf(series);
    const smoothing = {
      slots: observed.slots,
      reach: observed.n * options.h,
      kernel: KERNELS[options.kernel],
      degree: 0,
    };
    const points = pointsOf('observed-share', options, { ...observed, slots: series.slots }, options.h);
    const whole = options.normalise ? kernelSums({ ...smoothing, slots: series.slots }, points) : undefined;
    const shares = kernelSums(smoothing, points).map((sum, g) => sum / (whole?.[g] ?? smoothing.reach));
    return {
      outputs: Array.from(points, (slot) => ({ name: 'share', slot })),
      estimate: (_sample, out) => out.set(shares),
    };
  },
});

export const residualSd = Estimator.define({
  ...diagnostic,
  id: 'residual-sd',
  summary: 'The local standard deviation about a kernel trend.',
  options: {
    ...smoothingOptions,
    degree: option.integer('The degree of that trend.', { min: 0, max: 1 }).default(1),
  },
  accepts: gappyData,
  prepare({ series, options, warn }) {
    const observed = observedOf(series);
    const { slots, rows, n } = observed;
    const smoothing = {
      slots,
      reach: n * options.h,
      kernel: KERNELS[options.kernel],
      degree: options.degree,
    };
    const { points, ...curve } = curveOf(
      'sd',
      series,
      smoothing,
      pointsOf('residual-sd', options, observed, options.h),
      warn,
    );
    return {
      ...curve,
      estimate({ columns: [column] }, out) {
        const y = Float64Array.from(rows, (row) => column[row]);
        // An observation alone in its window is its own trend.
        const squares = smooth(smoothing, y, slots).map((trend, i) =>
          Number.isNaN(trend) ? 0 : (y[i] - trend) ** 2,
        );
        out.set(
          smooth({ ...smoothing, degree: 0 }, squares, points).map((variance) =>
            Math.sqrt(Math.max(0, variance)),
          ),
        );
      },
    };
  },
});

const STATES = ['missing', 'observed'];

export const gapChain = Estimator.define({
  ...diagnostic,
  id: 'gap-chain',
  summary:
    'How gaps cluster: the chance that a slot is observed or missing, given the state of the one before.',
  accepts: patternOfGaps,
  prepare({ series, warn }) {
    const [column] = series.columns;
    const stateAt = (row: number): number => (Number.isNaN(column[row]) ? 0 : 1);
    const counts = [
      [0, 0],
      [0, 0],
    ];
    for (let row = 1; row < column.length; row++) counts[stateAt(row - 1)][stateAt(row)]++;

    const cells = counts.flatMap((row, from) =>
      row.map((count, to) => ({
        name: `${STATES[to]} after ${STATES[from]}`,
        share: count / (row[0] + row[1]),
      })),
    );
    const defined = cells.filter(({ share }) => !Number.isNaN(share));
    if (defined.length < cells.length)
      warn('UNDEFINED_POINTS', 'One of the two states never occurs, so what follows it is undefined.');
    return {
      outputs: defined.map(({ name }) => ({ name })),
      undefinedOutputs: cells
        .filter((cell) => !defined.includes(cell))
        .map(({ name }) => ({ name, flags: ['undefined'] })),
      estimate: (_sample, out) => out.set(defined.map(({ share }) => share)),
    };
  },
});
