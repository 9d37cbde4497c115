import { caseCount, InputError, rolesOf, type ResamplerInput } from '@lagkit/core';
import { atCases, distinctDrawer, subsetOf, type Scheme } from './subsampling.js';

/** m of the cases, each as likely as any other. */
export function rowScheme(input: ResamplerInput, replace: boolean): Scheme {
  const n = caseCount(input.series, input.fit);
  const drawDistinct = replace ? undefined : distinctDrawer(n);
  return {
    kind: replace ? 'with-replacement' : 'without-replacement',
    centre: input.fit.value,
    at(size) {
      const subset = subsetOf(input, size);
      const positions = new Int32Array(size);
      return {
        ...subset,
        size,
        draw(random) {
          if (drawDistinct) drawDistinct(random, positions);
          else random.fillIndex(positions, n);
          subset.select(positions);
        },
      };
    },
  };
}

/** The positions of the cases in each group: those of a column, or else the estimator's own. */
function strataOf(input: ResamplerInput, name: string | undefined): number[][] {
  const { series, fit } = input;
  const named = name === undefined ? undefined : rolesOf(series, { response: name, regressors: [] }).response;
  const labels = named ? atCases(input, series.columns[named.column]) : (fit.strata?.() ?? []);
  const groups = new Map<number, number[]>();
  labels.forEach((label, i) => groups.get(label)?.push(i) ?? groups.set(label, [i]));
  if (groups.size > 0 && groups.size <= labels.length / 2 && !groups.has(NaN) && !named?.lag)
    return [...groups].sort(([a], [b]) => a - b).map(([, positions]) => positions);
  throw new InputError({
    code: 'BAD_OPTION',
    message:
      'Stratified resampling needs a group for every row, with two rows or more to a group on average.',
    hint: 'Set the option strata of m-out-of-n to a column of group numbers.',
  });
}

/** From a group of N_g cases, M_g = round(m N_g / n) with replacement, and at least 1. */
export function stratifiedScheme(input: ResamplerInput, column: string | undefined): Scheme {
  const { fit } = input;
  const n = caseCount(input.series, fit);
  const strata = strataOf(input, column);
  const { outcomes } = fit;
  return {
    kind: 'with-replacement',
    centre: fit.value,
    at(m) {
      const sizes = strata.map(({ length }) => Math.max(1, Math.round((m * length) / n)));
      const size = sizes.reduce((sum, each) => sum + each);
      const subset = subsetOf(input, size);
      const positions = new Int32Array(size);
      return {
        ...subset,
        size,
        enumerate: outcomes && ((visit) => outcomes(sizes, visit)),
        draw(random) {
          for (let g = 0, i = 0; g < strata.length; g++)
            for (let left = sizes[g]; left > 0; left--)
              positions[i++] = strata[g][random.index(strata[g].length)];
          subset.select(positions);
        },
      };
    },
  };
}
