import { toSeries, type Data } from '../data/series.js';
import { blame, InputError, type PlainError } from '../errors.js';
import type { Pipeline, Result } from '../result.js';
import type { Engine } from '../run/engine.js';
import { answerAll, type Order } from '../run/errands.js';
import { drawSeed, type BaseRequest } from '../run/request.js';
import { openPipeline } from '../saved.js';
import { show } from '../wording.js';
import type { FitRequest } from './fit.js';
import type { ForecastRequest } from './forecast.js';
import { verbNamed } from './index.js';
import type { InferRequest } from './infer.js';
import type { TestRequest } from './test.js';

/** A request for any one of the verbs. Without `verb`, a `test` or a `horizon` implies it, and otherwise it is `infer`. */
export type AnyRequest =
  | ({ readonly verb?: 'infer' } & InferRequest)
  | ({ readonly verb: 'fit' } & FitRequest)
  | ({ readonly verb?: 'forecast' } & ForecastRequest)
  | ({ readonly verb?: 'test' } & TestRequest)
  | Pipeline;

/** One series of a batch. `data` may be a function, so that a series that cannot be read gets an error of its own. */
export interface NamedData {
  readonly name: string;
  readonly data: Data | (() => Data | Promise<Data>);
}

export type BatchSource = Iterable<NamedData> | AsyncIterable<NamedData> | Readonly<Record<string, Data>>;

/** A series' result with its name, or the error that it has in place of one. */
export type BatchItem =
  | (Result & { readonly name: string; readonly error?: undefined })
  | { readonly name: string; readonly error: PlainError };

const SOURCE_HINT = 'Pass { name: data, ... }, or a list or stream of { name, data }.';

function itemsOf(source: BatchSource): Iterable<NamedData> | AsyncIterable<NamedData> {
  if (typeof source !== 'object' || source === null)
    throw new InputError({ code: 'BAD_DATA', message: `The batch is ${show(source)}.`, hint: SOURCE_HINT });
  if (Symbol.iterator in source || Symbol.asyncIterator in source)
    return source as Iterable<NamedData> | AsyncIterable<NamedData>;
  return Object.entries(source).map(([name, data]) => ({ name, data }));
}

async function* ordersOf(
  items: Iterable<NamedData> | AsyncIterable<NamedData>,
  request: object,
  seed: number | string,
): AsyncGenerator<Order<string>> {
  for await (const item of items) {
    if (typeof item?.name !== 'string') {
      throw new InputError({
        code: 'BAD_DATA',
        message: `A series of the batch has no name: it is ${show(item)}.`,
        hint: SOURCE_HINT,
      });
    }
    const { name, data } = item;
    let order: Order<string>;
    try {
      const series = toSeries(typeof data === 'function' ? await data() : data);
      order = { label: name, series, request: { ...request, seed: `${seed}/${name}` } };
    } catch (thrown) {
      order = { label: name, answer: { error: blame(thrown, `Reading ${show(name)}`).toJSON() } };
    }
    yield order;
  }
}

/** One pipeline on many series. Each series has the seed "seed/name", so its place in the batch changes nothing. */
export async function* batch(
  engine: Engine,
  source: BatchSource,
  given: AnyRequest,
): AsyncGenerator<BatchItem> {
  const verb = verbNamed(openPipeline(given).verb);
  engine.check(verb, given);
  const { seed, signal, onProgress, ...request }: BaseRequest = given;
  const items = itemsOf(source);
  const total = Array.isArray(items) ? items.length : Infinity;
  const orders = ordersOf(items, request, seed ?? drawSeed());
  let done = 0;
  for await (const [label, answer] of answerAll(engine, verb, orders, signal)) {
    onProgress?.({ done: ++done, total });
    yield { name: label, ...('result' in answer ? answer.result : answer) };
  }
}
