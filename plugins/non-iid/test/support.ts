import blocks from '@lagkit/block-bootstrap';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import plugin from '@lagkit/non-iid';
import { examplePath, readColumns, readReference } from '../../../test/support/index.js';

export const plugins = [plugin, blocks, intervals];
export const kit = createKit({ plugins });
export const example = (name) => ({ columns: readColumns(examplePath(name)) });
export const fit = (data, estimator) => kit.fit(data, { estimator, seed: 1 });
export const valuesOf = ({ estimates }) => estimates.map(({ value }) => value);
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);

export function referenceCase(id) {
  const found = readReference('non-iid-resampling').cases.find((each) => each.id === id);
  return { ...found, tolerance: { rel: found.tolerance.relative } };
}

export const withoutRow = ({ columns }, row) => ({
  columns: Object.fromEntries(
    Object.entries(columns).map(([name, values]) => [name, values.filter((_, i) => i !== row)]),
  ),
});
