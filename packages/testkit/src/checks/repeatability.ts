import { createWorkshop, definePlugin, Executor, stringifyResult, type Job, type Plugin } from '@lagkit/core';
import { demand, numbersOf, type Rule } from './rule.js';

/** A plugin whose executor computes each job in the calling thread, in the given way. */
function executor(name: string, compute: (job: Job) => void): Plugin {
  const run = async (job: Job) => compute(job);
  return definePlugin({
    name,
    callerOnly: true,
    bindings: ({ rebind }) => rebind<Executor>(Executor).toConstantValue({ run, async close() {} }),
  });
}

/** Last to first and one at a time, which exposes any state that one replicate leaves for the next. */
const backwards = () =>
  executor('reversed order', ({ first, count, compute, accept }) => {
    for (let index = first + count - 1; index >= first; index--) accept(compute(index, 1));
  });

/** Does what a worker does, without the cost of a thread: rebuilds the job from its plain data in another kit. */
const rebuilding = (plugins: readonly Plugin[]) =>
  executor('a worker, which prepares the method again from its settled options', (job) => {
    const compute = job.portable ? createWorkshop(plugins).open(job.portable) : job.compute;
    job.accept(compute(job.first, job.count));
  });

export const repeatabilityRules: Rule[] = [
  {
    id: 'seed',
    name: 'gives the same bits for the same seed',
    check: async ({ run, first }) =>
      demand(stringifyResult(await run()) === stringifyResult(first), 'Two runs differ.'),
  },
  {
    id: 'replay',
    name: 'replays from its saved pipeline',
    async check({ run, first }) {
      // JSON drops a function, so the request keeps any that it had.
      const saved = Object.entries(JSON.parse(JSON.stringify(first.pipeline)) as object).filter(
        ([key]) => !holdsFunction(first.pipeline[key as keyof typeof first.pipeline]),
      );
      const replayed = await run({ request: Object.fromEntries(saved) });
      demand(
        numbersOf(replayed) === numbersOf(first),
        'The settled options give another result than the original ones.',
      );
    },
  },
  {
    id: 'order',
    name: 'does not depend on the order of its replicates',
    applies: ({ usage }) => usage.verb !== 'fit',
    check: async ({ run, first }) =>
      demand(
        numbersOf(await run({ executor: backwards() })) === numbersOf(first),
        'The result changes under reversed order.',
      ),
  },
  {
    id: 'workers',
    name: 'gives the same result on a worker',
    applies: ({ usage }) => usage.verb !== 'fit',
    async check({ run, first, bench }) {
      for (const executor of [rebuilding(bench.plugins), ...bench.executors])
        demand(
          numbersOf(await run({ executor })) === numbersOf(first),
          `The result changes under ${executor.name}.`,
        );
    },
  },
  {
    id: 'replicates',
    name: 'draws the replicates asked for, each different',
    applies: ({ info }) => info.role === 'resampler',
    async check({ run }) {
      const short = await run({ request: { replicates: 41, keepReplicates: true } });
      const long = await run({ request: { replicates: 60, keepReplicates: true } });
      const drawn = short.replicates?.[0] ?? [];
      demand(
        drawn.length + Number(short.details.failedReplicates) === 41,
        `Asked for 41 replicates, and got ${drawn.length}.`,
      );
      demand(new Set(drawn).size > 1, 'All replicates are equal.');
      demand(
        drawn.every((value, b) => value === long.replicates?.[0][b]),
        'A longer run does not begin with the shorter one.',
      );
      const other = await run({ request: { replicates: 41, keepReplicates: true, seed: 'another' } });
      demand(String(other.replicates) !== String(short.replicates), 'The seed has no effect.');
    },
  },
];

function holdsFunction(value: unknown): boolean {
  return (
    typeof value === 'function' ||
    (typeof value === 'object' && value !== null && Object.values(value).some(holdsFunction))
  );
}
