import { expect, test } from '@jest/globals';
import { definePlugin, Resampler } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import statistics from '@lagkit/statistics';
import { conformanceChecks, coverageStudy } from '@lagkit/testkit';

test('a study measures the coverage of an interval whose coverage is known', async () => {
  const study = await coverageStudy({
    runs: 4000,
    simulate: (random) => ({ data: [random.normal()], truth: () => 0 }),
    analyse: async ([z]) => ({ estimates: [{ name: 'z', value: z, lower: z - 1.2816, upper: z + 1.6449 }] }),
  });
  expect(Math.abs(study.coverage - 0.85)).toBeLessThan(3.5 * study.se);
  expect([study.below, study.above, study.width]).toEqual([
    expect.closeTo(0.1, 1.5),
    expect.closeTo(0.05, 1.5),
    expect.closeTo(2.9265, 9),
  ]);
});

test('the checks catch a resampler that carries state from one replicate to the next', async () => {
  const leaky = Resampler.define({
    id: 'leaky',
    summary: 'Adds noise to the previous replicate.',
    source: 'Test',
    prepare: () => ({ draw: (random, into) => void (into.columns[0][0] += random.normal()) }),
  });
  const checks = conformanceChecks(definePlugin({ name: 'leaky', methods: [leaky] }), {
    plugins: [statistics, intervals],
  });
  await expect(checks.find(({ name }) => name.includes('order')).run()).rejects.toThrow('reversed order');
});
