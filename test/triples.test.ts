import { expect, test } from '@jest/globals';
import { createKit } from 'lagkit';
import { examplePath, readColumns } from './support/data.mjs';
import { walk } from './support/triples.mjs';

const kit = createKit({ workers: 1 });
const estimators = kit.list().filter(({ role }) => role === 'estimator');

/** A model of the variance is not identified on a series whose variance is constant. */
const dataFor = ({ traits }) =>
  traits.includes('volatility') ? readColumns(examplePath('dem2gbp')).ret.slice(0, 200) : undefined;

test.each(estimators.map((estimator) => [estimator.id, estimator]))(
  '%s gives sound limits with each resampler and interval method, or names some that do',
  async (_id, estimator) => expect((await walk(kit, estimator, dataFor(estimator))).faults).toEqual([]),
);
