import {
  isLagkitError,
  stringifyResult,
  toSeries,
  type Data,
  type MethodInfo,
  type Plugin,
  type Result,
} from '@lagkit/core';
import { backwards } from './backwards.js';

/** A method under test, in a pipeline that runs it. */
export interface Subject {
  readonly info: MethodInfo;
  readonly data: Data;
  /** The result of the pipeline as given. */
  readonly first: Result;
  /** Runs the pipeline with some of its request changed, on other data or with one more plugin. */
  run(changes?: object, other?: { data?: Data; plugin?: Plugin }): Promise<Result>;
  readonly executors: readonly Plugin[];
}

export interface CheckRule {
  readonly name: string;
  applies?(info: MethodInfo): boolean;
  check(subject: Subject): Promise<void> | void;
}

function demand(condition: unknown, complaint: string): void {
  if (!condition) throw new Error(complaint);
}

const numbersOf = ({ estimates }: Result): string => JSON.stringify(estimates);

async function refusal(attempt: Promise<Result>): Promise<string | undefined> {
  try {
    await attempt;
    return undefined;
  } catch (error) {
    if (!isLagkitError(error) || error.name !== 'InputError') throw error;
    demand(error.hint, `The refusal ${error.code} has no hint.`);
    return error.code;
  }
}

function withColumns(data: Data, change: (value: number, row: number) => number): Data {
  const series = toSeries(data);
  return { ...series, columns: series.columns.map((column) => column.map(change)) };
}

function demandPlainJson(value: unknown, path: string): void {
  demand(!Number.isNaN(value), `${path} is NaN.`);
  demand(!ArrayBuffer.isView(value), `${path} is a typed array, which JSON does not keep as a list.`);
  if (typeof value !== 'object' || value === null) return;
  for (const [key, entry] of Object.entries(value)) demandPlainJson(entry, `${path}.${key}`);
}

export const RULES: readonly CheckRule[] = [
  {
    name: 'is fully declared',
    check({ info }) {
      demand(/^[a-z][a-z0-9]*(-[a-z0-9]+)*$/.test(info.id), 'An id is lower-case words joined by hyphens.');
      demand(info.summary.endsWith('.') && info.source, 'A method needs a summary sentence and a source.');
      for (const { name, description } of info.options)
        demand(description, `Option "${name}" has no description.`);
    },
  },
  { name: 'gives plain JSON with no NaN', check: ({ first }) => demandPlainJson(first, 'result') },
  {
    name: 'gives the same bits for the same seed',
    check: async ({ run, first }) =>
      demand(stringifyResult(await run()) === stringifyResult(first), 'Two runs differ.'),
  },
  {
    name: 'replays from its saved pipeline',
    async check({ run, first }) {
      const replayed = await run(JSON.parse(JSON.stringify(first.pipeline)) as object);
      demand(
        numbersOf(replayed) === numbersOf(first),
        'The settled options give another result than the original ones.',
      );
    },
  },
  {
    name: 'leaves the data untouched',
    async check({ run, data }) {
      const before = JSON.stringify(data);
      await run();
      demand(JSON.stringify(data) === before, 'The data changed.');
    },
  },
  {
    name: 'does not depend on the order or the thread of its replicates',
    async check({ run, first, executors }) {
      for (const plugin of [backwards, ...executors]) {
        demand(
          numbersOf(await run({}, { plugin })) === numbersOf(first),
          `The result changes under ${plugin.name}.`,
        );
      }
    },
  },
  {
    name: 'draws the replicates asked for, each different',
    applies: ({ role }) => role === 'resampler',
    async check({ run }) {
      const [short, long] = [
        await run({ replicates: 41, keepReplicates: true }),
        await run({ replicates: 60, keepReplicates: true }),
      ];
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
      demand(
        numbersOf(await run({ replicates: 41, seed: 'another' })) !== numbersOf(short),
        'The seed has no effect.',
      );
    },
  },
  {
    name: 'nests its intervals by level',
    applies: ({ role }) => role === 'interval',
    async check({ run }) {
      const [narrow, wide] = [await run({ level: 0.6 }), await run({ level: 0.9 })];
      demand(numbersOf(narrow) !== numbersOf(wide), 'The level has no effect.');
      narrow.estimates.forEach(({ name, lower = NaN, upper = NaN }, j) => {
        const outer = wide.estimates[j];
        demand(
          !(lower < Number(outer.lower) || upper > Number(outer.upper)),
          `The 60% interval of "${name}" leaves the 90% one.`,
        );
      });
    },
  },
  {
    name: 'handles gaps or refuses them',
    async check({ run, data, info }) {
      const gappy = run({}, { data: withColumns(data, (value, row) => (row % 11 === 3 ? NaN : value)) });
      const code = await refusal(gappy);
      if (code === undefined) demandPlainJson(await gappy, 'With gaps, result');
      demand(
        code === 'GAPS_NOT_SUPPORTED' || (info.accepts.gaps && code === undefined),
        `Gaps gave ${code ?? 'a result'}.`,
      );
    },
  },
  {
    name: 'handles a constant series or refuses it',
    async check({ run, data }) {
      const constant = run({}, { data: withColumns(data, () => 4) });
      if ((await refusal(constant)) === undefined)
        demandPlainJson(await constant, 'For a constant series, result');
    },
  },
];
