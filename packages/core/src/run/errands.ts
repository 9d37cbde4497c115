import type { Series } from '../data/series.js';
import { blame } from '../errors.js';
import type { Engine } from './engine.js';
import { InlineExecutor, throwIfCancelled, type Answer, type PortableErrand } from './executor.js';
import { pluginsToShip } from './portability.js';
import type { Verb } from './verb.js';

/** A request to answer, or an answer already known, with whatever the caller wants back beside it. */
export type Order<Label> = { readonly label: Label } & (
  { readonly series: Series; readonly request: object } | { readonly answer: Answer }
);

/** The most values that may wait for their answers at once, besides those of one series. */
const MOST_VALUES_WAITING = 4_000_000;

const inline = new InlineExecutor();

/** Answers one request wholly in this thread. */
export async function answerHere(
  engine: Engine,
  verb: Verb,
  { series, request }: Pick<PortableErrand, 'series' | 'request'>,
  signal?: AbortSignal,
): Promise<Answer> {
  try {
    return { result: await engine.perform(verb, series, { ...request, signal }, inline) };
  } catch (thrown) {
    throwIfCancelled(signal);
    return { error: blame(thrown, `The verb ${verb.name}`).toJSON() };
  }
}

/**
 * Answers many requests on the kit's executor, and yields the answers in the order of the requests. It reads
 * ahead only as far as keeps the executor busy, so memory does not grow with their number.
 */
export async function* answerAll<Label>(
  engine: Engine,
  verb: Verb,
  orders: Iterable<Order<Label>> | AsyncIterable<Order<Label>>,
  cancel?: AbortSignal,
): AsyncGenerator<readonly [Label, Answer]> {
  const { plugins: loaded, registry } = engine;
  const runner = engine.executor.errands ?? inline;
  // Which methods the defaults will choose is not known here, so every plugin must be able to travel.
  const used = new Set(registry.listed().map(({ plugin }) => plugin));
  const ended = new AbortController();
  const { signal } = ended;
  const relay = (): void => ended.abort(cancel?.reason);
  const waiting: { label: Label; size: number; answer: Promise<Answer> }[] = [];
  let values = 0;

  const send = (series: Series, request: object): Promise<Answer> => {
    const plugins = pluginsToShip(loaded, used, request);
    const answer = runner.answer({
      answer: () => answerHere(engine, verb, { series, request }, signal),
      portable: plugins && { plugins, verb: verb.name, request, series },
      signal,
    });
    // A rejection is thrown when its turn comes, unless an earlier one has ended the run.
    answer.catch(() => {});
    return answer;
  };
  const next = async (): Promise<readonly [Label, Answer]> => {
    const [{ label, size, answer }] = waiting.splice(0, 1);
    values -= size;
    throwIfCancelled(cancel);
    return [label, await answer];
  };

  throwIfCancelled(cancel);
  cancel?.addEventListener('abort', relay);
  try {
    for await (const order of orders) {
      const size = 'series' in order ? order.series.length * order.series.columns.length : 0;
      const answer = 'series' in order ? send(order.series, order.request) : Promise.resolve(order.answer);
      waiting.push({ label: order.label, size, answer });
      values += size;
      while (waiting.length >= runner.capacity || (waiting.length > 1 && values > MOST_VALUES_WAITING))
        yield await next();
    }
    while (waiting.length > 0) yield await next();
  } finally {
    cancel?.removeEventListener('abort', relay);
    ended.abort();
  }
}
