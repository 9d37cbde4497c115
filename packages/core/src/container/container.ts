import 'reflect-metadata/lite';
import { randomStreams } from '@lagkit/numerics';
import { Container } from 'inversify';
import { functionEstimator } from '../contracts/function-estimator.js';
import { InputError, messageOf } from '../errors.js';
import { Planner } from '../planning/planner.js';
import { Engine, Plugins } from '../run/engine.js';
import { Executor, InlineExecutor } from '../run/executor.js';
import { RandomSource } from '../run/random-source.js';
import { show } from '../wording.js';
import { CORE_SERIES, definePlugin, type Plugin } from './plugin.js';
import { Registry, Services } from './registry.js';

const adapters = definePlugin({ name: '@lagkit/core', methods: [functionEstimator] });

/** A sealed container with the default services and the plugins, each loaded once, in order. */
export function buildEngine(plugins: readonly Plugin[]): Engine {
  if (!Array.isArray(plugins)) {
    throw new InputError({
      code: 'BAD_PLUGIN',
      message: `The plugins are ${show(plugins)}, not a list.`,
      hint: 'Write createKit({ plugins: [first, second] }).',
    });
  }
  const container = new Container({ defaultScope: 'Singleton', jitless: true });
  const distinct = [...new Set(plugins)];
  container.bind(Executor).to(InlineExecutor);
  container.bind<RandomSource>(RandomSource).toConstantValue({ streams: randomStreams });
  container.bind<Services>(Services).toConstantValue((token) => container.get(token));
  container.bind(Plugins).toConstantValue(distinct);
  container.bind(Registry).toSelf();
  container.bind(Planner).toSelf();
  container.bind(Engine).toSelf();
  for (const plugin of [adapters, ...distinct]) load(container, plugin);
  return container.get(Engine);
}

function load(container: Container, plugin: Plugin): void {
  if (typeof plugin?.load !== 'function' || typeof plugin.name !== 'string') {
    throw new InputError({
      code: 'BAD_PLUGIN',
      message: `One of the plugins is ${show(plugin)} that definePlugin did not make.`,
      hint: "Pass the default export of the plugin's package.",
    });
  }
  if (plugin.core !== CORE_SERIES) {
    throw new InputError({
      code: 'INCOMPATIBLE_PLUGIN',
      message: `The plugin ${plugin.name} runs on version ${plugin.core} of @lagkit/core, and this kit on ${CORE_SERIES}.`,
      hint: `Install a release of ${plugin.name} for core ${CORE_SERIES}, or the lagkit that it was written for.`,
    });
  }
  try {
    container.load(plugin);
  } catch (cause) {
    throw new InputError(
      {
        code: 'PLUGIN_FAILED',
        message: `The plugin ${plugin.name} failed to load: ${messageOf(cause)}`,
        hint: 'Check its definePlugin call. A plugin that rebinds something must come after the one that binds it.',
      },
      { cause },
    );
  }
}
