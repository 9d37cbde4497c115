import type { Fit, Output } from '../contracts/estimator.js';
import type { Inference, Limits } from '../contracts/interval.js';
import type { Series } from '../data/series.js';
import { timeAt } from '../data/time.js';
import { RunError } from '../errors.js';
import type { Row } from '../result.js';
import type { Outcome } from './verb.js';

/** The rows of a fit with their limits: in the result's `estimates`, or set aside in its `details`. */
export function outcomeOf(
  series: Series,
  fit: Fit,
  inference?: Inference,
  blindTo: readonly number[] = [],
): Outcome {
  const toRow = ({ name, slot, horizon, flags }: Output, value: number | null, limits?: Limits): Row => ({
    name,
    ...(horizon !== undefined && { horizon }),
    value,
    ...limits,
    ...(flags && { flags: [...flags, ...(limits?.flags ?? [])] }),
    ...(slot !== undefined && { slot, time: series.time ? timeAt(series.time, slot) : slot }),
  });

  const errors = new Float64Array(fit.value.length).fill(NaN);
  if (!inference) fit.standardErrors?.(series, errors);
  const limitsOf = (output: Output, j: number): Limits => {
    if (output.withoutLimits) return {};
    if (!inference) return Number.isFinite(errors[j]) ? { se: errors[j] } : {};
    return blindTo.includes(j) ? { flags: ['not-resampled'] } : soundLimits(output, inference.limits[j]);
  };

  const estimates: Row[] = [];
  const asides: Record<string, Row[]> = {};
  fit.outputs.forEach((output, j) => {
    const row = toRow(output, fit.value[j], limitsOf(output, j));
    (output.aside ? (asides[output.aside] ??= []) : estimates).push(row);
  });
  for (const { value, before, ...output } of fit.fixedOutputs?.toReversed() ?? [])
    estimates.splice(
      before,
      0,
      toRow(output, value, { ...(inference && { lower: value, upper: value }), flags: ['fixed'] }),
    );
  if (fit.undefinedOutputs?.length) {
    for (const output of fit.undefinedOutputs) estimates.push(toRow(output, null));
    estimates.sort((a, b) => (a.slot ?? 0) - (b.slot ?? 0));
  }
  const distributions = inference?.distributions
    ?.map((values, j) => ({
      name: fit.outputs[j].name,
      of: 'estimate' as const,
      values,
    }))
    .filter((_, j) => !blindTo.includes(j));
  return { estimates, details: { ...asides, ...inference?.details }, distributions };
}

/** The last guard against a wrong number that looks right. */
function soundLimits({ name }: Output, limits: Limits | undefined): Limits {
  const { lower = -Infinity, upper = Infinity } = limits ?? {};
  if (limits && lower <= upper && !Object.values(limits).some(Number.isNaN)) return limits;
  throw new RunError({
    code: 'METHOD_FAILED',
    message: `The interval method gave no valid limits for "${name}".`,
    hint: 'Try another interval method, and report this one to its author.',
  });
}
