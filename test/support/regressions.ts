import { createKit } from '@lagkit/core';
import analyticWild from '@lagkit/analytic-wild';
import glm from '@lagkit/glm';
import penalised from '@lagkit/penalised';
import regression from '@lagkit/regression';
import { examplePath, inputPath, readColumns, readReference } from './data.mjs';

export const PLUGINS = [regression, glm, penalised, analyticWild];
export const kit = createKit({ plugins: PLUGINS });

export const example = (name) => ({ columns: readColumns(examplePath(name)) });
export const R = readReference('analytic-wild-r');
export const CASES = Object.fromEntries(readReference('analytic-wild').cases.map((each) => [each.id, each]));
export const dataOf = ({ input }) => ({ columns: readColumns(inputPath(input)) });

export const valuesOf = ({ estimates }) => estimates.map(({ value }) => value);
export const errorsOf = ({ estimates }) => estimates.map(({ se }) => se);
export const limitsOf = ({ estimates }) => estimates.map(({ lower, upper }) => [lower, upper]);
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

/** The heating load less its mean, and six regressors in standard units. */
export function energy() {
  const { columns } = dataOf(CASES['ridge-energy']);
  const sum = (x) => x.reduce((total, value) => total + value);
  const centred = (x, mean = sum(x) / x.length) => x.map((value) => value - mean);
  const standard = (x, sd = Math.sqrt(sum(x.map((value) => value ** 2)) / (x.length - 1))) =>
    x.map((value) => value / sd);
  const names = ['compactness', 'surface_area', 'wall_area', 'height', 'glazing_area', 'glazing_dist'];
  return {
    columns: {
      load: centred(columns.heating_load),
      ...Object.fromEntries(names.map((name) => [name, standard(centred(columns[name]))])),
    },
  };
}
