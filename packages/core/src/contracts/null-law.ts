// What the tests share whose p-value comes from a table, or from replicates drawn under the null hypothesis.
import { fastDoublePValue, replicatePValue, type Random, type Tail } from '@lagkit/numerics';
import type { Series } from '../data/series.js';
import type { Needs } from '../methods/method.js';
import { option } from '../methods/option.js';
import type { Details, Row } from '../result.js';
import { capability } from './capability.js';
import { createSample, type Resampler } from './resampler.js';
import type { Sample } from './sample.js';
import type { HypothesisTest } from './test.js';

const SOURCES = ['table', 'bootstrap', 'fast-double'] as const;
export type PValueSource = (typeof SOURCES)[number];

export const pValueOption = option.choice(
  'Where the p-value comes from: a known law, replicates under the null, or the fast double bootstrap. By default the table, unless a resampler is named.',
  SOURCES,
);

/** What a test with that option needs of the pipeline's resampler. */
export function pValueNeeds(pValue: PValueSource | undefined): Needs {
  if (pValue === 'table') return { resampler: false, replicates: false };
  return {
    resampler: pValue === 'fast-double' ? ['redraw'] : [],
    optionalResampler: !pValue,
    replicates: 999,
  };
}

export interface TabulatedPValue {
  readonly pValue: number;
  /** Set where the law is known only so far, and the true p-value is at most, or at least, the one given. */
  readonly bound?: 'at-most' | 'at-least';
}

export interface TestStatistic {
  readonly name: string;
  readonly value: number;
  /** Which values speak against the null. */
  readonly tail: Tail;
  /** The known law, as in "chi-square(4)", and the p-value under it. Without one, only a bootstrap gives a p-value. */
  readonly table?: TabulatedPValue & { readonly law: string };
}

/** Each function writes all the statistics of one sample. Leaving NaN fails the replicate. */
export interface NullSimulation {
  /** Draws a sample under the null. */
  draw(random: Random, out: Float64Array): void;
  /** Fits the null model to the sample just drawn, and draws one from that. Given, it makes the bootstrap fast double. */
  readonly redraw?: (random: Random, out: Float64Array) => void;
}

/** The simulation of statistics on the draws of a resampler whose world obeys the null; none if there is no resampler. */
export function resampledNull(
  { series, resampler }: { readonly series: Series; readonly resampler?: Resampler },
  pValue: PValueSource | undefined,
  statistics: (sample: Sample, out: Float64Array) => void,
): NullSimulation | undefined {
  if (!resampler) return undefined;
  const first = createSample(resampler, series);
  const draw: NullSimulation['draw'] = (random, out) => {
    resampler.draw(random, first);
    statistics(first, out);
  };
  if (pValue !== 'fast-double') return { draw };
  const [redraw, second] = [capability(resampler, 'redraw'), createSample(resampler, series)];
  return {
    draw,
    redraw(random, out) {
      if (redraw(random, first, second)) statistics(second, out);
    },
  };
}

export interface NullTest {
  readonly nullHypothesis: string;
  readonly statistics: readonly TestStatistic[];
  /** The test's own facts: degrees of freedom, lags, observations. */
  readonly details?: Details;
  /** Without it, the p-values are those of the tables. */
  readonly simulation?: NullSimulation;
}

const TAIL_WORDS: Readonly<Record<Tail, string>> = {
  greater: 'large values',
  less: 'small values',
  symmetric: 'values far from zero',
  'equal-tailed': 'large or small values',
};

/** A p-value that underflows is not zero. */
const LEAST_P_VALUE = 1e-300;

function pValueRow({ pValue, bound }: TabulatedPValue): Pick<Row, 'pValue' | 'flags'> {
  if (pValue < LEAST_P_VALUE) return { pValue: LEAST_P_VALUE, flags: ['p-at-most'] };
  return { pValue, ...(bound && { flags: [`p-${bound}`] }) };
}

const oneOrAll = <T>(values: readonly T[]): T | readonly T[] =>
  new Set(values).size === 1 ? values[0] : values;

/** A test from its statistics. Its details say where the p-values came from, and which values reject. */
export function nullTest({ nullHypothesis, statistics, details, simulation }: NullTest): HypothesisTest {
  const facts = { ...details, rejectsFor: oneOrAll(statistics.map(({ tail }) => TAIL_WORDS[tail])) };
  if (!simulation) {
    const estimates = statistics.map(({ name, value, table }) => ({
      name,
      value,
      ...(table && pValueRow(table)),
    }));
    const pValueFrom = oneOrAll(statistics.map(({ table }) => table?.law ?? 'no table; use the bootstrap'));
    return { nullHypothesis, test: () => ({ estimates, details: { ...facts, pValueFrom } }) };
  }

  const { length } = statistics;
  const { draw, redraw } = simulation;
  const second = new Float64Array(length);
  return {
    nullHypothesis,
    replicator: () => ({
      width: redraw ? 2 * length : length,
      replicate(random, out) {
        draw(random, out);
        if (!redraw || Number.isNaN(out[0])) return;
        redraw(random, second.fill(NaN));
        out.set(second, length);
      },
    }),
    async test(run) {
      const { columns } = await run.draw();
      const double = statistics.map(({ value, tail }, j) =>
        redraw ? fastDoublePValue(value, columns[j], columns[length + j], tail) : undefined,
      );
      const estimates = statistics.map(({ name, value, tail }, j) => {
        const fast = double[j];
        if (!fast) return { name, value, ...replicatePValue(value, columns[j], tail) };
        const least = { pValue: 1 / columns[j].length, bound: 'at-most' } as const;
        return { name, value, ...pValueRow(fast.pValue > 0 ? fast : least) };
      });
      const tabulated = statistics.map(({ table }) => table?.pValue ?? null);
      return {
        estimates,
        details: {
          ...facts,
          pValueFrom: redraw ? 'fast double bootstrap' : 'bootstrap',
          ...(redraw && { singleBootstrapPValue: oneOrAll(double.map((fast) => fast?.single)) }),
          ...(tabulated.some((p) => p !== null) && { tabulatedPValue: oneOrAll(tabulated) }),
        },
        distributions: columns.slice(0, length),
      };
    },
  };
}
