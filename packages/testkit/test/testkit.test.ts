import { expect, test } from '@jest/globals';
import { coverageStudy } from '@lagkit/testkit';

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
