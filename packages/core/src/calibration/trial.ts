import { reviveError, type PlainError } from '../errors.js';
import type { Result } from '../result.js';
import type { Engine } from '../run/engine.js';
import { answerAll, type Order } from '../run/errands.js';
import { infer } from '../verbs/infer.js';
import type { Generator } from './generator.js';
import { CoverageTally, type Coverage } from './tally.js';

/** The simulated series on which every pipeline is tried. */
export interface Trial {
  readonly engine: Engine;
  readonly generator: Generator;
  readonly runs: number;
  readonly seed: number | string;
  readonly signal?: AbortSignal;
  /** Called as each series is done. */
  tick(): void;
}

/** A pipeline's score at one level. A band that claims the whole curve is judged on the whole curve. */
export interface Score extends Omit<Coverage, 'pointwise' | 'pointwiseSe'> {
  /** The first of the refusals. */
  readonly refusal?: PlainError;
}

/** Runs a request on each simulated series, and gives its score at each of the levels. */
export async function tryRequest(trial: Trial, request: object, levels: readonly number[]): Promise<Score[]> {
  const { engine, generator, runs, seed, signal } = trial;
  function* orders(): Iterable<Order<number>> {
    for (let run = 0; run < runs; run++) {
      const series = generator.simulate(run);
      yield { label: run, series, request: { ...request, level: levels, seed: `${seed}/${run}` } };
    }
  }

  const tallies = levels.map(() => new CoverageTally());
  let refusal: PlainError | undefined;
  let simultaneous = false;
  for await (const [, answer] of answerAll(engine, infer, orders(), signal)) {
    let rows: Result['estimates'] = [];
    if ('result' in answer) {
      rows = answer.result.estimates;
      simultaneous ||= answer.result.details.simultaneous === true;
    } else if (answer.error.name === 'InputError') refusal ??= answer.error;
    else throw reviveError(answer.error);
    tallies.forEach((tally, k) => {
      const limits =
        k === 0
          ? rows
          : rows.map(({ intervals }) => intervals?.find(({ level }) => level === levels[k]) ?? {});
      tally.add(limits, (_, j) => generator.truthOf(rows[j]));
    });
    trial.tick();
  }

  return tallies.map((tally) => {
    const { pointwise, pointwiseSe, ...whole } = tally.summary();
    return { ...whole, ...(!simultaneous && { coverage: pointwise, se: pointwiseSe }), refusal };
  });
}

/** Multiples of the nominal rate of misses to try, outward from 1. */
const STRICTER = [0.75, 0.55, 0.4, 0.28, 0.18, 0.1, 0.05, 0.02];
const LOOSER = [1.3, 1.7, 2.2, 3, 4, 6, 9, 14];

/**
 * The nominal level at which the request covers as often as `level`, by interpolation between a ladder of levels
 * tried on the same series. Null if none of them reaches it.
 */
export async function levelThatHolds(
  trial: Trial,
  request: object,
  level: number,
  coverage: number,
): Promise<number | null> {
  const short = coverage < level;
  const misses = [1, ...(short ? STRICTER : LOOSER)].map((k) => k * (1 - level)).filter((rate) => rate < 1);
  const scores = await tryRequest(
    trial,
    request,
    misses.map((rate) => 1 - rate),
  );
  const past = scores.findIndex((score) => (short ? score.coverage >= level : score.coverage <= level));
  if (past < 0) return null;
  if (past === 0) return level;
  const [before, after] = [scores[past - 1].coverage, scores[past].coverage];
  const rate = misses[past - 1] * (misses[past] / misses[past - 1]) ** ((level - before) / (after - before));
  return Number((1 - Number(rate.toPrecision(2))).toPrecision(12));
}
