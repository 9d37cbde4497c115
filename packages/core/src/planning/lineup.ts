import type { Registry } from '../container/registry.js';
import type { Series } from '../data/series.js';
import { InputError } from '../errors.js';
import type { MethodSpec } from '../methods/method.js';
import { DEFAULT_REPLICATES, type ResamplingRequest } from '../run/request.js';
import type { Verb } from '../run/verb.js';
import { entriesOf, type Methods } from './compatibility.js';
import type { Planner } from './planner.js';

type Count = ResamplingRequest['replicates'];

/** The methods of a request: one set for each interval method, all with the same estimator and resampler. */
export interface Lineup {
  /** The main set comes first. One whose interval method takes no resampler has none. */
  readonly sets: readonly { readonly methods: Methods; readonly draws: boolean }[];
  /** The main set, with the resampler of any other. */
  readonly methods: Methods;
  /** The number asked for or preferred; none if the methods draw none. */
  readonly replicates: Count;
}

export function lineUp(
  { registry, planner }: { readonly registry: Registry; readonly planner: Planner },
  verb: Verb,
  given: Methods,
  settings: { readonly otherIntervals?: readonly MethodSpec[]; readonly replicates?: Count },
  series: Series,
): Lineup {
  const needsOf = (role: string, spec: MethodSpec) => ({
    id: spec.id,
    ...registry.definitionOf(role, spec).needs(spec.options),
  });
  const wishesOf = (methods: Methods) =>
    entriesOf(methods)
      .map(([role, spec]) => needsOf(role, spec))
      .map((needs) =>
        needs.optionalResampler && !methods.resampler ? { ...needs, replicates: false as const } : needs,
      );
  const resamples = (spec?: MethodSpec): boolean => !spec || needsOf('interval', spec).resampler !== false;

  const intervals = [given.interval, ...(settings.otherIntervals ?? [])];
  const leading = Math.max(0, intervals.findIndex(resamples));
  const led = planner.choose(
    verb,
    { ...given, ...(leading > 0 && { interval: intervals[leading] }) },
    series,
  );
  const sets = intervals.map((interval, k) => {
    const { resampler, ...rest } = led;
    const methods =
      k === leading
        ? led
        : planner.choose(verb, { ...rest, ...(resamples(interval) && { resampler }), interval }, series);
    const declines = wishesOf(methods).some(({ replicates }) => replicates === false);
    return { methods, draws: !declines && 'replicates' in verb.settings };
  });

  const asked = settings.replicates;
  const drawing = sets.filter(({ draws }) => draws).map(({ methods }) => wishesOf(methods));
  const declines = wishesOf(led).find(({ replicates }) => replicates === false);
  if (drawing.length === 0 && declines && asked !== undefined) {
    throw new InputError({
      code: 'INAPPLICABLE_OPTION',
      message: `${declines.id} draws no replicates here, so asking for ${asked} would have no effect.`,
      hint: 'Leave the number of replicates out, or choose a method that simulates.',
    });
  }
  const rigid = drawing.find((wishes) => !wishes.some(({ adapts }) => adapts));
  if (typeof asked === 'string' && rigid) {
    throw new InputError({
      code: 'INAPPLICABLE_OPTION',
      message: `None of ${rigid.map(({ id }) => id).join(', ')} can choose its own number of replicates.`,
      hint: 'Give a number, such as 1999.',
    });
  }
  const preferred = drawing.map(
    (wishes) => wishes.find(({ replicates }) => replicates)?.replicates || DEFAULT_REPLICATES,
  );
  return {
    sets,
    methods: { ...led, ...sets[0].methods },
    replicates: drawing.length > 0 ? (asked ?? Math.max(...preferred)) : undefined,
  };
}
