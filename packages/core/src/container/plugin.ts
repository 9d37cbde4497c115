import { ContainerModule, type ContainerModuleLoadOptions } from 'inversify';
import type { Series } from '../data/series.js';
import type { Choice, Definition, MethodInput } from '../methods/method.js';

/** The multi-bindings through which plugins contribute. */
export const Contribution = Symbol.for('lagkit.Contribution');
export const Recipe = Symbol.for('lagkit.Recipe');

export interface Contribution {
  readonly plugin: PluginInfo;
  readonly definition: Definition;
}

/** Methods to use where a request names none. One that is not installed, or does not fit, is passed over. */
export interface Recipe {
  readonly verb: string;
  /** The highest that applies wins. */
  readonly priority: number;
  /** `estimator` is absent while the estimator itself is being chosen. */
  when?(situation: { readonly series: Series; readonly estimator?: Choice }): boolean;
  /** By role. */
  readonly methods: Readonly<Partial<Record<string, MethodInput>>>;
}

export interface PluginInfo {
  /** The package's name. */
  readonly name: string;
  /** `import.meta.url` of the module whose default export is the plugin. Without it, its methods use no threads. */
  readonly url?: string;
  /** Whether its bindings can change a replicate, so that workers must load it too. */
  readonly bindsServices: boolean;
}

export interface PluginDeclaration extends Omit<PluginInfo, 'bindsServices'> {
  readonly methods?: readonly { readonly definition: Definition }[];
  readonly defaults?: readonly Recipe[];
  /** Binds or rebinds services and collaborators. */
  bindings?(container: ContainerModuleLoadOptions): void;
  /** Set it if the bindings matter to the calling thread alone, as an Executor does. */
  readonly callerOnly?: boolean;
}

/** An inversify container module that knows its name. */
export type Plugin = ContainerModule & PluginInfo;

export function definePlugin({
  name,
  url,
  methods = [],
  defaults = [],
  bindings,
  callerOnly,
}: PluginDeclaration): Plugin {
  const info: PluginInfo = { name, url, bindsServices: bindings !== undefined && !callerOnly };
  const module = new ContainerModule((container) => {
    for (const { definition } of methods)
      container.bind<Contribution>(Contribution).toConstantValue({ plugin: info, definition });
    for (const recipe of defaults) container.bind<Recipe>(Recipe).toConstantValue(recipe);
    bindings?.(container);
  });
  return Object.assign(module, info);
}
