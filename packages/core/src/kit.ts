import type { CalibrateRequest } from './calibration/request.js';
import { buildEngine } from './container/container.js';
import type { Plugin } from './container/plugin.js';
import type { Data } from './data/series.js';
import { InputError } from './errors.js';
import type { MethodInfo } from './methods/describe.js';
import type { Result } from './result.js';
import { openPipeline } from './saved.js';
import { verbNamed } from './verbs/index.js';
import { batch, type AnyRequest, type BatchItem, type BatchSource } from './verbs/batch.js';
import { calibrate, type Calibration } from './verbs/calibrate.js';
import { fit, type FitRequest } from './verbs/fit.js';
import { forecast, type ForecastRequest } from './verbs/forecast.js';
import { infer, type InferRequest } from './verbs/infer.js';
import { test, type TestRequest } from './verbs/test.js';
import { show, suggest } from './wording.js';

export interface KitOptions {
  /** Loaded in order; a later one may rebind what an earlier one bound. */
  readonly plugins?: readonly Plugin[];
}

export interface Kit {
  /** An estimate with its interval. What the request leaves out gets a default that suits the data. */
  infer(data: Data, request?: InferRequest): Promise<Result>;
  /** An estimate with no interval. */
  fit(data: Data, request?: FitRequest): Promise<Result>;
  /** The next values of the series, with prediction intervals. */
  forecast(data: Data, request?: ForecastRequest): Promise<Result>;
  /** A test statistic with its p-value. */
  test(data: Data, request: TestRequest): Promise<Result>;
  /** On series like this one, how often is the interval right? One row a pipeline, the best first. */
  calibrate(data: Data, request?: CalibrateRequest): Promise<Calibration>;
  /** Runs a stored result or pipeline again, by the verb that it names. `changes` replace parts of it. */
  run(data: Data, saved: object, changes?: object): Promise<Result>;
  /** One request on many series, in parallel. Yields a result or an error for each, in their order. */
  batch(source: BatchSource, request?: AnyRequest): AsyncIterableIterator<BatchItem>;
  /** The declarations of the loaded methods. */
  list(): MethodInfo[];
  /** Stops any workers. An idle kit does not keep the process alive, so this is optional. */
  close(): Promise<void>;
}

export function createKit({ plugins = [], ...rest }: KitOptions = {}): Kit {
  const [unknown] = Object.keys(rest);
  if (unknown !== undefined) {
    throw new InputError({
      code: 'UNKNOWN_OPTION',
      message: `createKit has no option ${show(unknown)}.`,
      hint: `${suggest(unknown, ['plugins'], 'options')} For threads, load the plugin of @lagkit/workers; the lagkit package takes "workers".`,
    });
  }
  const engine = buildEngine(plugins);
  return {
    infer: (data, request = {}) => engine.perform(infer, data, request),
    fit: (data, request = {}) => engine.perform(fit, data, request),
    forecast: (data, request = {}) => engine.perform(forecast, data, request),
    test: (data, request) => engine.perform(test, data, request),
    calibrate: (data, request = {}) => calibrate(engine, data, request),
    async run(data, saved, changes) {
      const request = { ...openPipeline(saved), ...changes };
      if (request.verb === 'calibrate') return calibrate(engine, data, request as CalibrateRequest);
      return engine.perform(verbNamed(request.verb), data, request);
    },
    batch: (source, request = {}) => batch(engine, source, request),
    list: () => engine.registry.describeAll(),
    close: () => engine.executor.close(),
  };
}
