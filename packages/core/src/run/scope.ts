import type { PluginInfo } from '../container/plugin.js';
import type { Registry } from '../container/registry.js';
import { Estimator, type Fit } from '../contracts/estimator.js';
import { Resampler } from '../contracts/resampler.js';
import type { Series } from '../data/series.js';
import { blame, InputError, RunError } from '../errors.js';
import type { Assumption, Context, MethodInput, MethodSpec, Role } from '../methods/method.js';
import { isMethodSpec } from '../methods/notation.js';
import { dataFault } from '../planning/data-fit.js';
import type { Warning } from '../result.js';
import type { RandomSource } from './random-source.js';

type Options = Record<string, unknown>;

/** Prepares the methods of one run, and keeps what they have to say. */
export class Scope {
  readonly warnings: Warning[] = [];
  readonly notes = new Set<string>();
  /** The plugins whose methods have been prepared. */
  readonly plugins = new Set<PluginInfo>();
  /** The source of each method that has been prepared, by its id. */
  readonly sources = new Map<string, string>();
  /** Each assumption made, with the first method that makes it. */
  readonly assumed = new Map<Assumption, string>();

  constructor(
    private readonly registry: Registry,
    private readonly source: RandomSource,
    private readonly seed: number | string,
  ) {}

  warn(code: string, message: string): void {
    if (!this.warnings.some((warning) => warning.message === message)) this.warnings.push({ code, message });
  }

  /** Prepares a checked spec. What the method settles is written into that spec's options. */
  prepare<Name extends string, Input, Product>(
    role: Role<Name, Input, Product>,
    spec: MethodSpec,
    input: Input,
  ): Product {
    const { definition, plugin } = this.registry.find(role.name, spec.id);
    const { series } = input as { series?: Series };
    const fault = series && dataFault(definition, series);
    if (fault) throw new InputError(fault);
    this.plugins.add(plugin);
    this.sources.set(spec.id, definition.source);
    for (const assumption of definition.assumes)
      if (!this.assumed.has(assumption)) this.assumed.set(assumption, spec.id);

    const offers = definition.offers(spec.options);
    try {
      const product = definition.prepare({ ...input, ...this.contextFor(role.name, spec) });
      const absent = offers.find((name) => (product as Options)[name] === undefined);
      if (absent) throw new Error(`it declares that it offers "${absent}", but did not provide it`);
      if (role.name === Resampler.name) {
        const prepareFor = (other: Input): Product => this.prepareAside(role, spec, other);
        Object.assign(product, { prepareFor });
      }
      return product as Product;
    } catch (thrown) {
      throw blame(thrown, `The ${role.name} ${spec.id}`);
    }
  }

  /** Prepares an estimator and applies it to the series. */
  fit(spec: MethodSpec, series: Series): Fit {
    const estimator = this.prepare(Estimator, spec, { series });
    const prepareFor = (other: Series): Estimator => this.prepareAside(Estimator, spec, { series: other });
    return Object.assign(estimator, { value: valueOf(estimator, series, spec.id), prepareFor });
  }

  /** What is said or settled about another series does not belong in this run's result. */
  private prepareAside<Name extends string, Input, Product>(
    role: Role<Name, Input, Product>,
    spec: MethodSpec,
    input: Input,
  ): Product {
    const { registry, source, seed } = this;
    return new Scope(registry, source, seed).prepare(role, registry.resolve(role.name, spec), input);
  }

  private contextFor(role: string, spec: MethodSpec): Context<Options> {
    const options = spec.options as Options;
    const nested = Object.values(options).flat().filter(isMethodSpec);
    const specOf = (other: string, method: MethodInput): MethodSpec =>
      nested.find((candidate) => candidate === method) ?? this.registry.resolve(other, method);
    return {
      options: { ...options },
      random: () => this.source.streams(this.seed, `${role} ${spec.id}`),
      use: (other, method: MethodInput, input) => this.prepare(other, specOf(other.name, method), input),
      fitWith: (method, series) => this.fit(specOf(Estimator.name, method), series),
      get: this.registry.get,
      settle(settled) {
        for (const [name, value] of Object.entries(settled)) {
          if (value === undefined) Reflect.deleteProperty(options, name);
          else options[name] = value;
        }
      },
      warn: (code, message) => this.warn(code, message),
      note: (sentence) => void this.notes.add(sentence),
    };
  }
}

/** Applies a prepared estimator to the series, and refuses a value that is not finite. */
function valueOf(estimator: Estimator, series: Series, id: string): Float64Array {
  const value = new Float64Array(estimator.outputs.length).fill(NaN);
  try {
    estimator.estimate(series, value);
  } catch (thrown) {
    throw blame(thrown, `The estimator ${id}`);
  }
  if (value.length === 0) {
    throw new RunError({
      code: 'METHOD_FAILED',
      message: `The estimator ${id} has no outputs.`,
      hint: 'Report this to its author.',
    });
  }
  const bad = value.findIndex((entry) => !Number.isFinite(entry));
  if (bad < 0) return value;
  throw new InputError({
    code: 'ESTIMATE_NOT_FINITE',
    message: `The estimator ${id} gives ${value[bad]} for "${estimator.outputs[bad].name}" on this series.`,
    hint: 'Check that the statistic is defined for these values.',
  });
}
