import {
  InputError,
  positionsOf,
  requireAtMostOne,
  restrictionsOf,
  show,
  type Fit,
  type Restriction,
} from '@lagkit/core';

/** Restrictions of any form: a number or a list of numbers, which are 0 under the null. */
export type RestrictionFunction = (
  parameters: Readonly<Record<string, number>>,
) => number | readonly number[];

/** The null hypothesis g(parameters) = 0. */
export interface Hypothesis {
  readonly words: string;
  readonly count: number;
  evaluate(parameters: Float64Array, out: Float64Array): void;
  /** The rows of G, the derivative of g. They last until the next call. */
  differentiate(parameters: Float64Array, covariance: Float64Array): readonly Float64Array[];
}

function linear(restrictions: readonly Restriction[], equations: readonly string[]): Hypothesis {
  const rows = restrictions.map(({ weights }) => weights);
  return {
    words: equations.join(' and '),
    count: rows.length,
    evaluate(parameters, out) {
      for (let a = 0; a < rows.length; a++) {
        out[a] = -restrictions[a].value;
        for (let j = 0; j < parameters.length; j++) out[a] += rows[a][j] * parameters[j];
      }
    },
    differentiate: () => rows,
  };
}

/** Central differences, in steps that are a small part of each standard error and so suit any units. */
function nonlinear(g: RestrictionFunction, names: readonly string[], onData: Float64Array): Hypothesis {
  const valuesAt = (parameters: Float64Array): number[] =>
    [g(Object.fromEntries(names.map((name, j) => [name, parameters[j]])))].flat();
  const first = valuesAt(onData);
  if (first.length === 0 || !first.every(Number.isFinite)) {
    throw new InputError({
      code: 'BAD_STATISTIC',
      message: `At the estimate, the function g returned ${show(first)}.`,
      hint: `Return a number or a list of numbers. It is given an object with the keys ${show(names)}.`,
    });
  }
  const rows = first.map(() => new Float64Array(names.length));
  const moved = onData.slice();
  return {
    words: `${first.length > 1 ? `all ${first.length} values of g are` : 'g is'} 0 at the true parameters`,
    count: first.length,
    evaluate: (parameters, out) => out.set(valuesAt(parameters)),
    differentiate(parameters, covariance) {
      moved.set(parameters);
      parameters.forEach((value, j) => {
        const step =
          Math.max(1e-5 * Math.sqrt(covariance[j * (names.length + 1)]) || 0, 1e-7 * Math.abs(value)) || 1e-7;
        const [above, below] = [step, -step].map((shift) => valuesAt(moved.fill(value + shift, j, j + 1)));
        moved[j] = value;
        rows.forEach((row, a) => (row[j] = (above[a] - below[a]) / (2 * step)));
      });
      return rows;
    },
  };
}

interface Options {
  readonly parameters?: readonly string[];
  readonly restrictions?: readonly string[];
  readonly g?: RestrictionFunction;
}

export function hypothesisOf(fit: Fit, { parameters, restrictions, g }: Options): Hypothesis {
  requireAtMostOne('wald', { parameters, restrictions, g });
  const names = fit.outputs.map(({ name }) => name);
  if (g) return nonlinear(g, names, fit.value);
  if (restrictions) return linear(restrictionsOf(restrictions, names), restrictions);
  const slopes = names.filter((name, j) => !fit.outputs[j].aside && !/(^|\s)(intercept|mean)$/.test(name));
  const zero = parameters ?? (slopes.length > 0 ? slopes : names);
  return linear(
    positionsOf(fit, zero).map((j) => ({
      weights: new Float64Array(names.length).fill(1, j, j + 1),
      value: 0,
    })),
    zero.map((name) => `${name} = 0`),
  );
}
