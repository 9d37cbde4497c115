import type { Limits } from '@lagkit/core';

type Flag = keyof typeof WARNINGS;

const WARNINGS = {
  unbounded: (name: string) => ({
    code: 'UNBOUNDED_INTERVAL',
    message: `The series holds too little information to bound "${name}" at this level, so a limit is infinite. Lower the level, or use a longer series.`,
  }),
  boundary: (name: string) => ({
    code: 'LIMIT_AT_EXTREME',
    message: `A limit of "${name}" is as far out as these data can put it, so the interval may cover less often than it says. Lower the level, or use a longer series.`,
  }),
  degenerate: (name: string) => ({
    code: 'DEGENERATE_INTERVAL',
    message: `The interval of "${name}" is a single point. The data may be heavily tied, or fit the statistic exactly.`,
  }),
};

export const warningFor = (flag: string, name: string) => WARNINGS[flag as Flag](name);

/** Carries limits for the mean of the influence values over to the statistic, which `move` gives for each mean. */
export function carried(limits: Limits, move: (shift: number) => number): Limits {
  const { se, lower = -Infinity, upper = Infinity, mcError } = limits;
  const halfRise = (at: number, step = NaN): number =>
    Number.isFinite(at + step) ? (move(at + step) - move(at - step)) / 2 : NaN;
  const usable = (entries: Record<string, number>) =>
    Object.fromEntries(Object.entries(entries).filter(([, value]) => value > 0 && value < Infinity));
  const errors = usable({ lower: halfRise(lower, mcError?.lower), upper: halfRise(upper, mcError?.upper) });
  const [low, high] = [lower, upper].map((shift) => (Number.isFinite(shift) ? move(shift) : shift));

  const shifts = [lower, upper].filter(Number.isFinite);
  const holds: Record<Flag, boolean> = {
    degenerate: low === high,
    unbounded: shifts.some((shift) => !Number.isFinite(move(shift))),
    boundary: shifts.some((shift) => move(shift) === move(1e6 * shift)),
  };
  const flag = (Object.keys(holds) as Flag[]).find((name) => holds[name]);
  return {
    ...usable({ se: halfRise(0, se) }),
    lower: low,
    upper: high,
    ...(Object.keys(errors).length > 0 && { mcError: errors }),
    ...(flag && { flags: [flag] }),
  };
}
