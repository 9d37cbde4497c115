// Using a kit
export { createKit, type Kit, type KitOptions } from './kit.js';
export type { AnyRequest, BatchItem, BatchSource, NamedData } from './verbs/batch.js';
export type { CalibrateRequest, Candidate } from './calibration/request.js';
export type { CalibrationRow } from './calibration/verdict.js';
export { openPipeline } from './saved.js';
export type { Calibration } from './verbs/calibrate.js';
export type { FitRequest } from './verbs/fit.js';
export type { ForecastRequest } from './verbs/forecast.js';
export type { InferRequest } from './verbs/infer.js';
export type { TestRequest } from './verbs/test.js';
export type { Progress } from './run/request.js';
export * from './result.js';
export { InputError, isLagkitError, LagkitError, RunError, type Fault, type PlainError } from './errors.js';
export type { MethodInfo, OptionInfo } from './methods/describe.js';
export { formatMethod, parseMethod } from './methods/notation.js';

// Data
export {
  MAX_VALUES,
  seriesOf,
  toSeries,
  type Data,
  type Series,
  type Table,
  type Values,
} from './data/series.js';
export * from './data/design.js';
export * from './data/terms.js';
export { profileOf } from './data/profile.js';
export { instantOf, slotAt, slotsPerYear, timeAt, type TimeAxis, type TimeValue } from './data/time.js';
export * from './data/transform.js';
export { drawSeed } from './run/request.js';
export { summarise } from './run/build-result.js';

// Writing a plugin
export { definePlugin, type Plugin, type Recipe } from './container/plugin.js';
export { capability, once } from './contracts/capability.js';
export * from './contracts/capabilities/autoregression.js';
export * from './contracts/capabilities/criterion.js';
export * from './contracts/capabilities/forecast.js';
export * from './contracts/capabilities/influence.js';
export * from './contracts/capabilities/likelihood.js';
export * from './contracts/capabilities/model.js';
export * from './contracts/capabilities/moments.js';
export * from './contracts/capabilities/shocks.js';
export * from './contracts/capabilities/working-model.js';
export * from './contracts/capabilities/tilting.js';
export * from './contracts/bootstrap.js';
export * from './contracts/linear-process/index.js';
export * from './contracts/long-run.js';
export * from './contracts/null-law.js';
export * from './contracts/restrictions.js';
export * from './contracts/systems.js';
export * from './contracts/capabilities/system.js';
export {
  HypothesisTest,
  nullValueOption,
  nullValuesFor,
  type TestInput,
  type TestOutcome,
} from './contracts/test.js';
export type { Regression } from './contracts/capabilities/regression.js';
export type * from './contracts/driver.js';
export { Estimator, type Fit, type Output } from './contracts/estimator.js';
export type { StatisticFunction } from './contracts/function-estimator.js';
export * from './contracts/interval.js';
export * from './contracts/inversion.js';
export { createSample, Resampler, type ResamplerInput } from './contracts/resampler.js';
export * from './contracts/sample.js';
export * from './contracts/side.js';
export * from './contracts/subsets.js';
export { requireAtMostOne } from './methods/check-options.js';
export {
  defineRole,
  type Choice,
  type Combination,
  type Context,
  type Declaration,
  type Method,
  type MethodInput,
  type MethodSpec,
  type Needs,
  type Role,
} from './methods/method.js';
export { option, type Option, type OptionSchema, type OptionValues } from './methods/option.js';
export { independenceOverride } from './planning/cautions.js';
export { neighbourCorrelation } from './planning/doubts.js';
export { CoverageTally, type Coverage } from './calibration/tally.js';
export { counted, show, suggest } from './wording.js';

// Replacing a service
export { blame, messageOf, reviveError } from './errors.js';
export { createWorkshop, type Workshop } from './run/workshop.js';
export {
  ChunkQueue,
  Executor,
  InlineExecutor,
  throwIfCancelled,
  type Answer,
  type Chunk,
  type ComputeChunk,
  type Errand,
  type ErrandRunner,
  type Job,
  type PluginModules,
  type PortableErrand,
  type PortableJob,
} from './run/executor.js';
export { RandomSource } from './run/random-source.js';
