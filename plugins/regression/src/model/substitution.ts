import { InputError, type Restriction } from '@lagkit/core';
import { dot, subtractMultiple } from '@lagkit/numerics';

/** Linear restrictions, solved: each tied coefficient is `offset` + `slopes` . the free ones. */
export interface Substitution {
  /** The positions of the free coefficients, ascending. */
  readonly free: readonly number[];
  readonly tied: readonly {
    readonly position: number;
    readonly offset: number;
    readonly slopes: Float64Array;
  }[];
}

const badRestrictions = (message: string, hint: string): InputError =>
  new InputError({ code: 'BAD_OPTION', message, hint });

/** Gauss-Jordan elimination, in which each restriction ties the last coefficient that it still involves. */
export function substitutionFor(restrictions: readonly Restriction[], count: number): Substitution {
  const equations = restrictions.map(({ weights, value }) => Float64Array.of(...weights, value));
  const positions = equations.map((equation, i) => {
    const position = equation.subarray(0, count).findLastIndex((weight) => weight !== 0);
    if (position < 0)
      throw badRestrictions(
        `Restriction ${i + 1} follows from the earlier ones, or contradicts them.`,
        'Leave it out.',
      );
    equation.set(equation.map((entry) => entry / equation[position]));
    for (const other of equations.filter((each) => each !== equation)) {
      const before = other.slice();
      subtractMultiple(other, other[position], equation);
      other.set(other.map((entry, j) => (Math.abs(entry) > 1e-12 * Math.abs(before[j]) ? entry : 0)));
    }
    return position;
  });
  const free = Array.from({ length: count }, (_, j) => j).filter((j) => !positions.includes(j));
  if (free.length === 0)
    throw badRestrictions(
      'The restrictions leave nothing to estimate.',
      'To test them, give them to the test wald.',
    );
  const tied = equations.map((equation, i) => ({
    position: positions[i],
    offset: equation[count],
    slopes: Float64Array.from(free, (j) => -equation[j]),
  }));
  return { free, tied };
}

/** Writes every coefficient, from the free ones. */
export function expand(
  { free, tied }: Substitution,
  coefficients: Float64Array,
  out: Float64Array,
): Float64Array {
  for (let j = 0; j < free.length; j++) out[free[j]] = coefficients[j];
  for (const { position, offset, slopes } of tied) out[position] = offset + dot(slopes, coefficients);
  return out;
}
