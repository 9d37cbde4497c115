import { expect, test } from '@jest/globals';
import { createKit } from 'lagkit';
import { walk } from './walk.mjs';

/** Tests every other estimator. The walk is long, and jest runs only separate files side by side. */
export function walkShare(parity) {
  const kit = createKit({ workers: 1 });
  const estimators = kit.list().filter(({ role }) => role === 'estimator');
  for (const estimator of estimators.filter((_, k) => k % 2 === parity)) {
    test(`${estimator.id} gives sound limits with each resampler and interval method, or names some that do`, async () => {
      expect((await walk(kit, estimator)).faults).toEqual([]);
    });
  }
}
