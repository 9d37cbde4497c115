import { expect, test } from '@jest/globals';
import { createKit } from 'lagkit';
import { walk } from './support/triples.mjs';

const kit = createKit({ workers: 1 });
const estimators = kit.list().filter(({ role }) => role === 'estimator');

test.each(estimators.map((estimator) => [estimator.id, estimator]))(
  '%s gives sound limits with each resampler and interval method, or names some that do',
  async (_id, estimator) => expect((await walk(kit, estimator)).faults).toEqual([]),
);
