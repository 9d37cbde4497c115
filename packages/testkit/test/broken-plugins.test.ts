import { expect, test } from '@jest/globals';
import { definePlugin, Estimator, IntervalMethod, option, Resampler } from '@lagkit/core';
import { mean, variance } from '@lagkit/numerics';
import { normalQuantile } from '@lagkit/numerics/normal';
import { conformanceChecks } from '@lagkit/testkit';

// A sound method of each role. Each case below breaks one of them in one way.
const about = { summary: 'A method to test.', source: 'Test' };

const estimator = (estimate = mean, declared = {}) =>
  Estimator.define({
    id: 'average',
    ...about,
    equivariance: 'affine',
    ...declared,
    prepare: () => ({
      outputs: [{ name: 'mean' }],
      estimate: ({ columns }, out) => void (out[0] = estimate(columns[0])),
    }),
  });

const shuffling = ({
  series: {
    columns: [x],
  },
}) => ({
  draw(random, { columns: [into] }) {
    for (let t = 0; t < x.length; t++) into[t] = x[random.index(x.length)];
  },
});
const resampler = (prepare = shuffling, declared = {}) =>
  Resampler.define({ id: 'shuffle', ...about, assumes: ['independence'], ...declared, prepare });

const interval = (halfWidth = (z, se) => z * se, declared = {}) =>
  IntervalMethod.define({
    id: 'wald',
    ...about,
    ...declared,
    prepare: ({
      fit: {
        value: [value],
      },
      options,
    }) => ({
      async infer({ draw, level }) {
        const half = halfWidth(
          normalQuantile((1 + level) / 2),
          Math.sqrt(variance((await draw()).columns[0])),
          options,
        );
        return { limits: [{ lower: value - half, upper: value + half }] };
      },
    }),
  });

const SOUND = [estimator(), resampler(), interval()];
const pluginOf = (name, methods, more = {}) => definePlugin({ name, url: import.meta.url, methods, ...more });

function checksOf(method, usage = {}) {
  const others = SOUND.filter(({ definition }) => definition.role !== method.definition.role);
  const defaults = [{ verb: 'infer', priority: 0, methods: { estimator: 'average' } }];
  return conformanceChecks(pluginOf('tested', [method]), {
    plugins: [pluginOf('others', others, { defaults })],
    usage: { [method.definition.id]: usage },
  });
}

let counter = 0;
const nudged = (by) => (context) => ({
  draw(random, into) {
    shuffling(context).draw(random, into);
    into.columns[0][0] *= 1 + by;
  },
});
const forgetful = (context) => {
  context.settle({ nudge: 0 });
  return nudged(context.options.nudge ?? 1)(context);
};
const nudge = { options: { nudge: option.number('Inflates the first value.') } };
const widen = { options: { widen: option.number('A factor.', { above: 0 }).default(1) } };
const onePassVariance = (x) => mean(x.map((v) => Math.fround(v * v))) - mean(x) ** 2;
const normalTrial = (random) => ({ data: Array.from({ length: 30 }, () => random.normal()), truth: () => 0 });

const BROKEN = [
  [
    'declaration',
    'an option with no description',
    interval(undefined, { options: { a: option.number('') } }),
    'no description',
  ],
  [
    'declaration',
    'an example of another method',
    interval(undefined, { example: 'other' }),
    'names other',
    { request: { interval: 'wald' } },
  ],
  ['output', 'limits the wrong way round', interval((z, se) => -z * se), 'no valid limits'],
  [
    'output',
    'NaN among the details',
    resampler((context) => ({ ...shuffling(context), details: () => ({ rate: NaN }) })),
    'rate is NaN',
  ],
  ['levels', 'an interval that ignores the level', interval((_, se) => 2 * se), 'no effect'],
  ['levels', 'an interval that narrows as the level rises', interval((z, se) => se / z), 'leaves the 90%'],
  ['seed', 'state kept between runs', resampler((context) => nudged(counter++)(context)), 'Two runs differ'],
  ['replay', 'settling a value other than the one used', resampler(forgetful, nudge), 'settled options'],
  ['workers', 'settling a value other than the one used', resampler(forgetful, nudge), 'a worker'],
  [
    'order',
    'a replicate built on the last',
    resampler(() => ({ draw: (random, into) => void (into.columns[0][0] += random.normal()) })),
    'reversed order',
  ],
  [
    'replicates',
    'replicates that are all the same',
    resampler(() => ({ draw() {} })),
    'All replicates are equal',
  ],
  ['inputs', 'sorting the sample in place', estimator((x) => x.sort()[x.length >> 1]), 'changed the'],
  [
    'inputs',
    'sorting the series in place',
    resampler((context) => (context.series.columns[0].sort(), shuffling(context))),
    'changed the series',
  ],
  [
    'gaps',
    'a false claim to accept gaps',
    estimator(mean, { accepts: { gaps: true } }),
    'accepts gaps',
    { verb: 'fit' },
  ],
  [
    'constant',
    'a crash on a constant',
    estimator((x) => x.find((v) => v !== x[0]).valueOf(), { accepts: { constant: true } }),
    'threw an error',
    { verb: 'fit' },
  ],
  ['scale', 'an absolute floor', interval((z, se) => z * Math.max(se, 1e-8)), 'Multiplying the data'],
  ['shift', 'cancellation', estimator(onePassVariance), 'Adding 2^20'],
  [
    'options',
    'a number that is read but not used',
    interval((z, se, { widen }) => z * se + 0 * widen, widen),
    '"widen" (tried',
  ],
  [
    'options',
    'a list that is never read',
    interval(undefined, { options: { lags: option.integer('Lags.').list() } }),
    'never read',
  ],
  [
    'coverage',
    'an undeclared assumption of independence',
    resampler(shuffling, { assumes: [] }),
    'declare that it assumes',
  ],
  ['coverage', 'intervals of half the width', interval((z, se) => (z * se) / 2), 'cover'],
  ['coverage', 'intervals of twice the width', interval((z, se) => 2 * z * se), 'too wide'],
  ['coverage', 'a biased estimator', estimator((x) => mean(x) + 0.3), 'cover', { trial: normalTrial }],
].map(([id, fault, method, complaint, usage]) => ({ id, fault, method, complaint, usage }));

test.each(BROKEN)('the $id check catches $fault', async ({ id, method, complaint, usage }) => {
  await expect(
    checksOf(method, usage)
      .find((check) => check.id === id)
      .run(),
  ).rejects.toThrow(complaint);
});

test('the sound methods pass every check, and every check has a broken plugin', async () => {
  const checks = [
    ...SOUND.flatMap((method) => checksOf(method)),
    ...checksOf(interval((z, se, { widen }) => widen * z * se, widen)),
    ...checksOf(estimator(), { trial: normalTrial }),
  ];
  for (const { run } of checks) await run();
  expect(new Set(checks.map(({ id }) => id))).toEqual(new Set(BROKEN.map(({ id }) => id)));
});

test('an option that matters only under a choice of another has an effect', async () => {
  const options = { ...widen.options, kind: option.choice('The kind.', ['plain', 'wide']).default('plain') };
  const method = interval((z, se, { kind, widen }) => z * se * (kind === 'wide' ? 2 * widen : 1), {
    options,
  });
  await expect(
    checksOf(method)
      .find(({ id }) => id === 'options')
      .run(),
  ).resolves.toBeUndefined();
});

test('a check is left out by a declaration, or by a skip with its reason', () => {
  const ids = checksOf(estimator(mean, { equivariance: 'none' }), {
    skip: { gaps: 'Tested elsewhere.' },
  }).map(({ id }) => id);
  expect(ids).toEqual(['declaration', 'output', 'seed', 'replay', 'order', 'workers', 'inputs', 'constant']);
});
