import { ContainerModule, type ContainerModuleLoadOptions } from 'inversify';
import type { Series } from '../data/series.js';
import type { Choice, Definition, MethodInput, MethodSpec } from '../methods/method.js';

/** The multi-bindings through which plugins contribute: a list of methods each, and any number of recipes. */
export const Contributions = Symbol.for('lagkit.Contributions');
export const Recipe = Symbol.for('lagkit.Recipe');

export interface Contribution {
  readonly plugin: PluginInfo;
  readonly definition: Definition;
}

type ByRole<T> = Readonly<Partial<Record<string, T>>>;

/** Methods to use where a request names none. One that is not installed, or does not fit, is passed over. */
export interface Recipe {
  readonly verb: string;
  /** The highest that applies wins. */
  readonly priority: number;
  /** `estimator` is absent while the estimator itself is being chosen. */
  when?(situation: { readonly series: Series; readonly estimator?: Choice }): boolean;
  /** By role. A function gets the methods chosen so far, with their options checked. */
  readonly methods: ByRole<MethodInput> | ((chosen: ByRole<MethodSpec>) => ByRole<MethodInput>);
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

/** Versions of core that share their contracts: those of one major version, or before 1.0 of one minor. */
export const CORE_SERIES = '0.1';

/** An inversify container module that knows what it was made from. */
export type Plugin = ContainerModule &
  PluginInfo & {
    readonly declaration: PluginDeclaration;
    /** The series of the copy of core that made it. */
    readonly core: string;
  };

export function definePlugin(declaration: PluginDeclaration): Plugin {
  const { name, url, methods = [], defaults = [], bindings, callerOnly } = declaration;
  const info: PluginInfo = { name, url, bindsServices: bindings !== undefined && !callerOnly };
  const module = new ContainerModule((container) => {
    const contributions = methods.map((method, index) => {
      if (typeof method?.definition?.prepare === 'function')
        return { plugin: info, definition: method.definition };
      throw new Error(`entry ${index + 1} of its methods was not made by a role's define`);
    });
    container.bind<Contribution[]>(Contributions).toConstantValue(contributions);
    for (const recipe of defaults) container.bind<Recipe>(Recipe).toConstantValue(recipe);
    bindings?.(container);
  });
  return Object.assign(module, info, { declaration, core: CORE_SERIES });
}
