import {
  InputError,
  option,
  slotAt,
  type Details,
  type IntervalInput,
  type IntervalMethod,
  type Limits,
  type Replicates,
  type Run,
} from '@lagkit/core';
import { centralRange, type Range } from './envelope.js';

type Time = string | number;

const timeRange = option
  .time('The times that the band must hold together: [from, to], or a list of such ranges. By default all.')
  .list({ min: 2, max: 2 });

export const bandOptions = { over: timeRange.or(timeRange.list()) };

/** The estimate less the replicates' deviations from it. The ends change sides, which corrects for bias. */
export function reflect(estimate: number, [low, high]: Range): Limits {
  return { lower: estimate - (high - estimate), upper: estimate - (low - estimate) };
}

export function drawForBand(run: Run): Promise<Replicates> {
  const needed = Math.ceil(2 / (1 - run.level) - 1e-9);
  if (run.replicates >= needed) return run.draw();
  throw new InputError({
    code: 'TOO_FEW_REPLICATES',
    message: `A band at level ${run.level} needs at least ${needed} replicates, but ${run.replicates} were asked for.`,
    hint: 'Ask for more replicates, or lower the level.',
  });
}

function pointsWithin({ series, fit }: IntervalInput, over: Time[] | Time[][] | undefined): number[] {
  const ranges = over && ((Array.isArray(over[0]) ? over : [over]) as Time[][]);
  const slots = ranges?.map((range) => range.map((time) => slotAt(series.time, time)));
  const points = fit.outputs.flatMap(({ slot = NaN, aside }, g) =>
    !aside && (slots?.some(([from, to]) => slot >= from - 1e-9 && slot <= to + 1e-9) ?? true) ? [g] : [],
  );
  if (points.length > 0) return points;
  throw new InputError({
    code: 'EMPTY_BAND',
    message: 'No point of the estimate lies in the ranges given by "over".',
    hint: 'Give ranges inside the series, each with its earlier time first.',
  });
}

/** Gives limits for the points of a curve from their estimates and replicates. */
type BandRule = (
  estimates: number[],
  columns: Float64Array[],
  level: number,
) => { limits: Limits[]; details: Details };

/**
 * A band that holds all the chosen points at once. Other points of the curve get no limits, and outputs set aside,
 * such as a change between two dates, get an interval of their own.
 */
export function simultaneousBand(
  input: IntervalInput,
  over: Time[] | Time[][] | undefined,
  rule: BandRule,
): IntervalMethod {
  const { value, outputs } = input.fit;
  const points = pointsWithin(input, over);
  return {
    async infer(run) {
      const { columns } = await drawForBand(run);
      const limits = outputs.map(({ aside }, g) =>
        aside ? reflect(value[g], centralRange(columns[g], run.level)) : {},
      );
      const band = rule(
        points.map((g) => value[g]),
        points.map((g) => columns[g]),
        run.level,
      );
      points.forEach((g, k) => (limits[g] = band.limits[k]));
      return { limits, details: { simultaneous: true, ...band.details }, distributions: columns };
    },
  };
}
