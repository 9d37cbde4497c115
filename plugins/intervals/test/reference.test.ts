import { expect, test } from '@jest/globals';
import { expectClose, readReference } from '../../../test/support/index.js';
import { countFor } from '../src/limits/choose-count.js';
import { kitOn, limitsOf } from './given.js';

const { cases, inputs } = readReference('intervals');
const caseNamed = (name) => cases.find(({ id }) => id === name);
const PRESETS = { boot: 'r', scipy: 'scipy', arch: 'arch', default: undefined };

for (const { id, input, options, expected, tolerance } of cases) {
  const [program] = id.split('-');
  if (!(program in PRESETS)) continue;
  test(id, async () => {
    const { infer } = kitOn(inputs[input]);
    const { z0, acceleration, ...intervals } = expected;
    // R has no BCa with blocks, so there its conventions are spelt out.
    const preset = input === 'lynx_block' ? undefined : PRESETS[program];
    for (const [name, limits] of Object.entries(intervals)) {
      const method = name.replace('symmetricS', 'symmetric-s');
      const own = name.startsWith('bc')
        ? { ties: preset ? undefined : options.ties }
        : { transform: options.transform };
      const result = await infer({
        interval: { id: method, options: { preset, ...own } },
        level: options.level,
      });
      expectClose(limitsOf(result), limits, { rel: tolerance.relative }, name);
      if (name === 'bca' && z0 !== undefined)
        expectClose(result.details.corrections[0], { z0, acceleration }, { rel: tolerance.relative });
    }
  });
}

test('quantile-rules-city', async () => {
  const { options, expected, tolerance } = caseNamed('quantile-rules-city');
  for (const [rule, quantiles] of Object.entries(expected)) {
    const interval = `percentile(side=upper, quantileRule=${rule})`;
    const [row] = (await kitOn(inputs.city).infer({ interval, level: options.p })).estimates;
    expectClose(
      [row, ...row.intervals].map(({ upper }) => upper),
      quantiles,
      { rel: tolerance.relative },
      rule,
    );
  }
});

test('mc-error-city', async () => {
  const { expected, tolerance } = caseNamed('mc-error-city');
  for (const [interval, [lower, upper]] of Object.entries(expected)) {
    const [row] = (await kitOn(inputs.city).infer({ interval })).estimates;
    expectClose(row.mcError, { lower, upper }, { rel: tolerance.relative }, interval);
  }
});

test('p-value-city', async () => {
  const { options, expected, tolerance } = caseNamed('p-value-city');
  const { statistic, ...pValues } = expected;
  for (const [name, pValue] of Object.entries(pValues)) {
    const alternative = name.replace('equalT', 'equal-t');
    const method = { id: 'bootstrap-p-value', options: { ...options, alternative } };
    const [row] = (await kitOn(inputs.city).test({ test: method })).estimates;
    expectClose(row, { value: statistic, pValue }, { rel: tolerance.relative }, name);
  }
});

/** The choice of replicates for a standard error is that for an interval which is a multiple of it. */
const BY_SE = 'normal(biasCorrect=false)';

test('choose-b-initial', async () => {
  // Replicates of two values have no simulation error to speak of, so the first run is also the last.
  const replicates = Array.from({ length: 7000 }, (_, b) => (b % 2 ? 1 : -1));
  for (const { pdb, level, ...counts } of caseNamed('choose-b-initial').expected) {
    for (const [name, interval] of Object.entries({
      standardError: BY_SE,
      quantile: 'percentile',
      bca: 'bca',
    })) {
      const { pipeline } = await kitOn({ estimate: 0, replicates }).infer({
        interval,
        level,
        replicates: `auto(pdb=${pdb})`,
      });
      expect([name, pipeline.replicates]).toEqual([name, counts[name]]);
    }
  }
});

test('choose-b-refine', async () => {
  const { options, expected, tolerance } = caseNamed('choose-b-refine');
  const methods = { studentized: ['studentized', 0.025], standardError: [BY_SE] };
  for (const [name, [interval, tail]] of Object.entries(methods)) {
    const [row] = (await kitOn(inputs.aircondit).infer({ interval })).estimates;
    const omega =
      999 * Math.max(...['lower', 'upper'].map((end) => (row.mcError[end] / (row[end] - row.value)) ** 2));
    expectClose(
      { omega, B2: countFor(omega, options, tail) },
      expected[name],
      { rel: tolerance.relative },
      name,
    );
  }
});
