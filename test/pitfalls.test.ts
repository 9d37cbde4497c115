import { expect, test } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import { createKit } from 'lagkit';
import { A, expectClose, faultOf, lagkitJson } from './support/index.js';

const kit = createKit({ workers: 1 });

test.each([
  ['a constant series', Array(12).fill(4)],
  ['one constant but for rounding', A.map((_, t) => (t % 2 ? 0.3 : 0.1 + 0.2))],
])('%s is refused as constant', async (_, y) =>
  expect((await faultOf(kit.infer(y))).code).toBe('CONSTANT_SERIES'),
);

test('a series that is too short is told how many observations it has and needs', async () => {
  expect((await faultOf(kit.infer([2, 5, 3, 6], { estimator: 'kernel-trend' }))).message).toMatch(
    /at least 10 .* has 4/,
  );
});

test('a method that cannot take gaps says where they are, and what can be done', async () => {
  const gappy = [1, -1, 1, null, 1, -1, 1, null, 1, -1, 1, -1];
  const { message, hint } = await faultOf(kit.infer(gappy, { resampler: 'iid' }));
  expect(message).toMatch(/2 missing values, the first at observation 4/);
  expect(hint).toContain('This would work');
  expect((await kit.infer(gappy)).data).toMatchObject({ n: 12, missing: 2 });
});

test('one seed gives identical runs, with replicates that differ', async () => {
  const run = () =>
    kit.infer(A, { resampler: 'iid', interval: 'percentile', replicates: 37, seed: 7, keepReplicates: true });
  const first = await run();
  expect(await run()).toEqual(first);
  expect([first.pipeline.replicates, first.replicates[0].length]).toEqual([37, 37]);
  expect(first.estimates[0].upper).toBeGreaterThan(first.estimates[0].lower);
});

test.each([95, 0, 1, -0.1, NaN, '0.95'])('level %p is refused, with 0.95 suggested', async (level) => {
  expect(await faultOf(kit.infer(A, { level }))).toMatchObject({
    code: 'BAD_LEVEL',
    hint: expect.stringContaining('0.95'),
  });
});

test('memory does not grow with n times replicates', () => {
  const script = `import { createKit } from 'lagkit';
    const y = new Float64Array(200000).map((_, t) => Math.sin(t + 1));
    await createKit().infer(y, { resampler: 'iid', interval: 'percentile', replicates: 2000 });
    console.log(process.resourceUsage().maxRSS / 1024);`;
  const { stdout, status } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    encoding: 'utf8',
  });
  // Keeping the resampled series would take 3200 MB.
  expect([status, Number(stdout) < 400]).toEqual([0, true]);
});

test.each([';', '\t'])('a decimal comma is not taken for the delimiter %j', (mark) => {
  const { columns } = lagkitJson(['inspect', '-', '--column', '2'], {
    input: '2020;1,5\n2021;2,25\n2022;3,0'.replaceAll(';', mark),
  });
  expect(columns).toMatchObject([{ n: 3, mean: 2.25 }]);
});

test("a byte-order mark is not part of the first column's name", () => {
  expect(
    lagkitJson(['inspect', '-', '--column', 'y'], { input: '\ufeffy,t\n1,1\n2,2' }).columns,
  ).toMatchObject([{ name: 'y', n: 2, mean: 1.5 }]);
});

test.each([220, -220])(
  'products of products neither overflow nor vanish on data times 2^%d',
  async (power) => {
    const columnOf = (k, scale) =>
      Array.from({ length: 90 }, (_, t) => scale * (3 + Math.sin(t / (2 + k)) + Math.sin(k * t * t)));
    const answers = async (scale) => {
      const data = { columns: { y: columnOf(1, scale), x: columnOf(2, scale) } };
      const slopes = ['ols', 'linear-gmm(instruments=["x@1..2"])'].map(async (estimator) => {
        const { value, lower, upper } = (await kit.infer(data, { estimator, interval: 'hac-wald' }))
          .estimates[1];
        return [value, lower, upper];
      });
      const normality = await kit.test(data.columns.y, { test: 'jarque-bera' });
      return [normality.estimates[0].value, ...(await Promise.all(slopes))];
    };
    expectClose(await answers(2 ** power), await answers(1), { rel: 1e-9 });
  },
);
