import { InputError, counted, show } from '@lagkit/core';

/** The joint region { beta : (centre - beta)' metric (centre - beta) <= radius2 }, a result's `details.ellipsoid`. */
export interface Ellipsoid {
  readonly parameters: readonly string[];
  readonly centre: readonly number[];
  readonly metric: readonly (readonly number[])[];
  readonly radius2: number;
}

/** Whether the region holds these values, one for each of its `parameters`. */
export function ellipsoidContains(
  { parameters, centre, metric, radius2 }: Ellipsoid,
  beta: ArrayLike<number>,
): boolean {
  if (beta.length !== centre.length || !Array.from(beta).every(Number.isFinite)) {
    throw new InputError({
      code: 'BAD_OPTION',
      message: `The region needs ${counted(centre.length, 'finite number')}, and was given ${show(Array.from(beta))}.`,
      hint: `Give one for each of ${show(parameters)}.`,
    });
  }
  const gap = centre.map((value, j) => value - beta[j]);
  return (
    metric.reduce(
      (sum, row, i) => sum + gap[i] * row.reduce((part, entry, j) => part + entry * gap[j], 0),
      0,
    ) <= radius2
  );
}
