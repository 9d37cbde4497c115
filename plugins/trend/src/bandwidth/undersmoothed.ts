import { option } from '@lagkit/core';
import { crossValidate, leaveOutOption, logSpaced, WIDEST } from './mcv.js';
import { BandwidthRule } from './rule.js';

export const undersmoothedMcv = BandwidthRule.define({
  id: 'undersmoothed-mcv',
  summary: 'A narrower bandwidth than mcv chooses, so that bias stays small beside the width of the band.',
  source: "lagkit's own",
  options: {
    k: leaveOutOption,
    factor: option.number("Multiplies cross-validation's choice.", { above: 0, max: 1 }).default(0.5),
  },
  prepare(context) {
    const { n, y, period = 0, options } = context;
    const { k, factor } = options;
    // A window should hold enough observations to show their spread, and average away what is left of the seasons.
    const floor = Math.min(0.25, Math.max(0.005, 20 / y.length, period / n));
    if (floor >= factor * WIDEST) return { h: floor };
    const { h: chosen, ...details } = crossValidate(
      context,
      logSpaced(Math.max(floor, (k + 2) / n), WIDEST),
      k,
    );
    return { h: Math.max(floor, factor * chosen), details: { k, crossValidated: chosen, ...details } };
  },
});
