import { inject, injectable, multiInject, optional } from 'inversify';
import { Recipe } from '../container/plugin.js';
import { Registry } from '../container/registry.js';
import type { Series } from '../data/series.js';
import { InputError, isLagkitError, type Fault } from '../errors.js';
import type { Choice, MethodSpec, Needs } from '../methods/method.js';
import { formatMethod } from '../methods/notation.js';
import { choiceOf, entriesOf, pipelineFault, type Methods } from './compatibility.js';

/** The roles that a verb fills. Each is left empty if a method already chosen takes none. */
export interface Casting {
  readonly name: string;
  /** In the order of choosing. */
  readonly roles: readonly string[];
  /** The verb whose recipes serve this one too, after its own. */
  readonly borrowsFrom?: string;
  /** Why a method cannot fill its role for this verb, if it cannot. */
  unfit?(role: string, method: Choice): Fault | undefined;
}

/** The trait of a method whose conditions only `prepare` can check. It is never advised, nor chosen but by a recipe. */
const SPECIAL_PURPOSE = 'special-purpose';

/** Completes a request's methods from the plugins' recipes, or refuses them and names others that would work. */
@injectable()
export class Planner {
  constructor(
    @inject(Registry) private readonly registry: Registry,
    @multiInject(Recipe) @optional() private readonly recipes: readonly Recipe[] = [],
  ) {}

  choose(verb: Casting, given: Methods, series: Series): Methods {
    const chosen = this.complete(verb, given, series);
    if (chosen) return chosen;

    const fault = this.faultOf(verb, given, series) ?? this.obstacle(verb, given, series);
    const alternative = this.alternative(verb, given, series);
    if (!alternative) throw new InputError(fault);
    const names = entriesOf(alternative).map(([role, { id }]) => `${role} ${id}`);
    const advice = fault.code === 'INCOMPATIBLE_METHODS' ? '' : `${fault.hint} `;
    throw new InputError({ ...fault, hint: `${advice}This would work: ${names.join(', ')}.` });
  }

  private faultOf(verb: Casting, methods: Methods, series: Series): Fault | undefined {
    for (const [role, spec] of entriesOf(methods)) {
      const fault = verb.unfit?.(role, choiceOf(this.registry, role, spec));
      if (fault) return fault;
    }
    return pipelineFault(this.registry, methods, series);
  }

  /** The first sound way, in order of preference, to fill the roles that are open. */
  private complete(verb: Casting, chosen: Methods, series: Series): Methods | undefined {
    if (this.faultOf(verb, chosen, series)) return undefined;
    const role = this.openRole(verb, chosen);
    if (!role) return chosen;
    for (const candidate of this.candidates(verb, role, chosen, series)) {
      const completed = this.complete(verb, { ...chosen, [role]: candidate }, series);
      if (completed) return completed;
    }
    return undefined;
  }

  private openRole(verb: Casting, chosen: Methods): string | undefined {
    const needs = entriesOf(chosen).map(([role, spec]) =>
      this.registry.definitionOf(role, spec).needs(spec.options),
    );
    const declines = (need: Needs, role: string): boolean =>
      need[role as keyof Needs] === false || (role === 'resampler' && need.optionalResampler === true);
    return verb.roles.find((role) => !chosen[role] && !needs.some((need) => declines(need, role)));
  }

  /** Recipes that agree with the methods already chosen come first, then the other recipes, then anything. */
  private *candidates(verb: Casting, role: string, chosen: Methods, series: Series): Generator<MethodSpec> {
    const estimator = chosen.estimator && choiceOf(this.registry, 'estimator', chosen.estimator);
    if (role === 'test') return;
    const methodsOf = ({ methods }: Recipe) => (typeof methods === 'function' ? methods(chosen) : methods);
    const applies = (recipe: Recipe): boolean =>
      !!methodsOf(recipe)[role] && (recipe.when?.({ series, estimator }) ?? true);
    const recipes = [verb.name, verb.borrowsFrom]
      .flatMap((name) =>
        this.recipes
          .filter((recipe) => recipe.verb === name && applies(recipe))
          .sort((a, b) => b.priority - a.priority),
      )
      .map(methodsOf)
      .map((methods) => this.installed(Object.entries(methods).filter(([name]) => verb.roles.includes(name))))
      .filter((methods) => methods !== undefined);
    const agrees = (methods: Methods): boolean =>
      entriesOf(methods).every(([other, { id }]) => (chosen[other]?.id ?? id) === id);
    const works = (methods: Methods): boolean => !this.faultOf(verb, { ...methods, ...chosen }, series);
    const preferred = recipes.filter((methods) => agrees(methods) && works(methods));

    const tried = new Set<string>();
    for (const methods of [...preferred, ...recipes]) {
      const spec = methods[role] as MethodSpec;
      if (!tried.has(formatMethod(spec))) yield spec;
      tried.add(formatMethod(spec));
    }
    // What to estimate is never guessed.
    if (role === 'estimator') return;
    for (const { definition } of this.registry.listed(role)) {
      if (definition.traits.includes(SPECIAL_PURPOSE)) continue;
      const spec = this.installed([[role, definition.id]])?.[role];
      if (spec && !tried.has(formatMethod(spec))) yield spec;
    }
  }

  /** A recipe's methods, unless one of them is not loaded or cannot run on its defaults. */
  private installed(methods: readonly [role: string, method: unknown][]): Methods | undefined {
    try {
      return Object.fromEntries(methods.map(([role, input]) => [role, this.registry.resolve(role, input)]));
    } catch (error) {
      if (isLagkitError(error) && ['UNKNOWN_METHOD', 'MISSING_OPTION'].includes(error.code)) return undefined;
      throw error;
    }
  }

  /** What stops the most preferred completion of methods that are sound in themselves. */
  private obstacle(verb: Casting, chosen: Methods, series: Series): Fault {
    const role = this.openRole(verb, chosen) as string;
    const [first] = this.candidates(verb, role, chosen, series);
    if (first) {
      const extended = { ...chosen, [role]: first };
      return this.faultOf(verb, extended, series) ?? this.obstacle(verb, extended, series);
    }
    const ids = this.registry.listed(role).map(({ definition }) => definition.id);
    return {
      code: 'NO_METHOD',
      message: `The request names no ${role}, and no loaded plugin offers a default.`,
      hint: ids.length > 0 ? `Name one of: ${ids.join(', ')}.` : this.registry.hintFor(role),
    };
  }

  /** A pipeline that keeps what is to be estimated or tested, and as much of the rest as it can. */
  private alternative(verb: Casting, given: Methods, series: Series): Methods | undefined {
    for (const dropped of [['interval'], ['resampler'], ['interval', 'resampler']]) {
      if (!dropped.every((role) => given[role])) continue;
      const kept = Object.fromEntries(entriesOf(given).filter(([role]) => !dropped.includes(role)));
      const completed = this.complete(verb, kept, series);
      const special = ([role, spec]: [string, MethodSpec]): boolean =>
        choiceOf(this.registry, role, spec).traits.includes(SPECIAL_PURPOSE);
      if (completed && !entriesOf(completed).some(special)) return completed;
    }
    return undefined;
  }
}
