import { Estimator, InputError, once, option, slotAt, timeAt, type Output, type Series } from '@lagkit/core';
import { gather, subtractMultiple } from '@lagkit/numerics';
import { BandwidthRule, DefaultBandwidthRule, type Bandwidth } from './bandwidth/rule.js';
import { bandwidthOption, curveOf, curveOptions, pointsOf } from './curve.js';
import { gappyData, observedOf } from './observed.js';
import { pilotAt, pilotBandwidth, pilotDesign } from './pilot.js';
import { seasonalAdjustment } from './seasonal/adjust.js';
import { KERNELS } from './smoothing/kernels.js';
import { smooth, smoother } from './smoothing/smooth.js';
import { isDefined, weightsAt, windowAt, type Smoothing } from './smoothing/windows.js';

/** The two slots between which to report the change: those asked for, or the curve's ends. */
function changeSlots(
  series: Series,
  smoothing: Smoothing,
  points: Float64Array,
  asked?: (string | number)[],
): number[] {
  if (!asked) return [points[0], points[points.length - 1]];
  return asked.map((time) => {
    const slot = slotAt(series.time, time);
    const inside = slot > 1 - 1e-9 && slot < series.slots[series.length - 1] + 1e-9;
    if (inside && isDefined(smoothing, [windowAt(smoothing, slot)])) return slot;
    throw new InputError({
      code: 'OUTSIDE_SERIES',
      message: `The trend has no value at ${time}, which lies ${inside ? 'in a gap wider than the window' : 'outside the series'}.`,
      hint: `Choose times near observations, from ${labelOf(series, points[0])} to ${labelOf(series, points[points.length - 1])}.`,
    });
  });
}

const labelOf = ({ time }: Series, slot: number): string | number =>
  time ? timeAt(time, slot) : Number(slot.toPrecision(8));

export const kernelTrend = Estimator.define({
  id: 'kernel-trend',
  summary: 'A smooth trend by local averages or local lines. Gaps are left as they are.',
  source: 'Friedrich, Smeekes and Urbain (2020)',
  example: 'kernel-trend(h=0.1, grid=50)',
  options: {
    h: bandwidthOption.or(option.method('', BandwidthRule)).injected(DefaultBandwidthRule),
    degree: option
      .integer('0 for local averages; 1 for local lines, which do better on slopes and at the ends.', {
        min: 0,
        max: 1,
      })
      .default(1),
    ...curveOptions,
    seasonal: option
      .choice(
        'Seasonal terms to remove first. auto, the default when a rule chooses h, looks for an annual cycle in dated data.',
        ['auto', 'none'],
      )
      .or(option.method('', Estimator)),
    change: option
      .time("Two times, between which to report the trend's change. By default its ends.")
      .list({ min: 2, max: 2 }),
    pilotC: option
      .number('Resamplers start from a smoother trend, of bandwidth pilotC * h^(5/9).', {
        above: 0,
        max: 100,
      })
      .default(2),
  },
  accepts: gappyData,
  traits: ['curve', 'timed'],
  offers: ['regression', 'linearWeights', 'estimateNoise'],
  prepare(context) {
    const { series, options } = context;
    const observed = observedOf(series);
    const { rows, slots, n } = observed;
    const rule = typeof options.h === 'number' ? undefined : options.h;
    const season = seasonalAdjustment(series, observed, options.seasonal ?? (rule && 'auto'), context);
    const y = observed.y.map((value, i) => value - season.values[i]);

    const smoothingFor = (h: number): Smoothing => ({
      slots,
      reach: n * h,
      kernel: KERNELS[options.kernel],
      degree: options.degree,
    });
    const predict = (h: number, leaveOut: number) => smooth(smoothingFor(h), y, slots, leaveOut);
    const bandwidth: Bandwidth = rule
      ? context.use(BandwidthRule, rule, { y, slots, n, period: season.period, predict })
      : { h: options.h as number };
    const { h } = bandwidth;
    context.settle({ h, seasonal: season.settled });

    const smoothing = smoothingFor(h);
    const curve = curveOf(
      'trend',
      series,
      smoothing,
      pointsOf('kernel-trend', options, observed, h),
      context.warn,
    );
    const count = curve.points.length;
    const [from, to] = changeSlots(series, smoothing, curve.points, options.change);
    const change: Output[] =
      from === to
        ? []
        : [{ name: `change from ${labelOf(series, from)} to ${labelOf(series, to)}`, aside: 'change' }];
    const points = Float64Array.from([...curve.points, from, to]);
    const toOutputs = (values: Float64Array, out: Float64Array): Float64Array => {
      out.set(values.subarray(0, count));
      if (out.length > count) out[count] = values[count + 1] - values[count];
      return out;
    };

    const apply = smoother(smoothing, points);
    const adjusted = new Float64Array(rows.length);
    const values = new Float64Array(points.length);
    const cycle = season.values;
    const pilotH = pilotBandwidth(h, options.pilotC);
    const pilotFit = once(() => pilotAt(smoothing, pilotH / h, y, slots));
    const smoothedPilot = once(() => {
      const smoothed = new Float64Array(points.length);
      apply(pilotFit(), smoothed);
      return smoothed;
    });
    return {
      outputs: [...curve.outputs, ...change],
      undefinedOutputs: curve.undefinedOutputs,
      estimate({ columns: [column] }, out) {
        gather(column, rows, adjusted);
        if (season.period) subtractMultiple(adjusted, 1, cycle);
        apply(adjusted, values);
        toOutputs(values, out);
      },
      estimateNoise(noise, out) {
        apply(noise, values);
        subtractMultiple(values, -1, smoothedPilot());
        toOutputs(values, out);
      },
      regression: once(() => {
        const pilot = pilotFit();
        return {
          column: 0,
          rows,
          fitted: pilot.map((value, i) => value + cycle[i]),
          residuals: pilot.map((value, i) => y[i] - value),
          truth: toOutputs(
            pilotAt(smoothing, pilotH / h, y, points),
            new Float64Array(count + change.length),
          ),
          design: () => pilotDesign(slots, n, pilotH),
        };
      }),
      residuals: () => ({
        column: 0,
        rows,
        residuals: smooth(smoothing, y, slots).map((trend, i) => (Number.isNaN(trend) ? 0 : y[i] - trend)),
      }),
      linearWeights(output, weights) {
        weights.fill(0);
        for (const [at, sign] of output < count
          ? [[points[output], 1]]
          : [
              [to, 1],
              [from, -1],
            ]) {
          const span = windowAt(smoothing, at);
          weightsAt(smoothing, at, [span]).forEach((weight, i) => (weights[span[0] + i] += sign * weight));
        }
      },
      details: () => ({
        h,
        halfWindow: n * h,
        pilotH,
        ...(rule && { bandwidth: { rule: rule.id, ...bandwidth.details } }),
      }),
    };
  },
});
