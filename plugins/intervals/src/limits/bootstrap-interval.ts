import {
  estimateReplicator,
  isOnBound,
  tailOf,
  type Context,
  type Details,
  type Inference,
  type IntervalInput,
  type IntervalMethod,
  type Replicates,
  type Replicator,
  type Resampler,
  type Run,
  type Side,
} from '@lagkit/core';
import { isConstant, variance } from '@lagkit/numerics';
import { countFor } from './choose-count.js';
import { endsOf, limitsOf, type End, type Ends } from './ends.js';
import { nominalRank, Ranked, type QuantileRule } from './replicate-quantile.js';
import { scaleFor, SCALES, type Scale, type ScaleName } from './scale.js';

/** One output and its replicates, on the transformed scale. */
export interface Component {
  readonly index: number;
  readonly name: string;
  readonly estimate: number;
  readonly replicates: Float64Array;
}

export interface ComponentRule {
  /** The value that the truth lies below with confidence p. */
  limitAt(p: number): End;
  /** The standard error to report, on the transformed scale. */
  readonly se: number;
  /** Listed in the details, by output. */
  readonly facts?: Readonly<Record<string, number>>;
}

/** What sets one bootstrap interval apart from the others. */
export interface Recipe {
  /** Where a replicate gives more than the estimates, which come first. */
  replicator?(): Replicator;
  /** Omega for normal replicates, which sizes the first run under `auto`. */
  omega(tail: number): number;
  /** The tail of the quantile that is read, if not that of a limit; undefined if none is. */
  quantileTail?(tail: number): number | undefined;
  rule(component: Component, drawn: Replicates, scale: Scale): ComponentRule;
}

export type IntervalContext = IntervalInput &
  Pick<Context<{ readonly side?: Side; readonly transform?: ScaleName }>, 'options' | 'warn'>;

/** The p-quantile of replicates as a limit, with the error of a sample quantile. */
export function quantileEnd(ranked: Ranked, p: number, rule: QuantileRule): End {
  const mcError = ranked.slope(p) * Math.sqrt((p * (1 - p)) / ranked.count);
  return { value: ranked.quantile(p, rule), mcError, probability: p };
}

/** The limit at confidence p is the p-quantile of the replicates. */
function percentileRule(replicates: Float64Array): ComponentRule {
  const ranked = new Ranked(replicates);
  return { se: Math.sqrt(variance(replicates)), limitAt: (p) => quantileEnd(ranked, p, 'boot') };
}

/** Fails the replicates whose estimates the transform cannot take. */
function confined(inner: Replicator, outputs: number, { domain: [low, high] }: Scale): Replicator {
  return {
    width: inner.width,
    replicate(random, out, index) {
      inner.replicate(random, out, index);
      for (let j = 0; j < outputs; j++) if (!(out[j] > low && out[j] < high)) out[j] = NaN;
    },
  };
}

function warnOfExtremes({ warn }: IntervalContext, ends: readonly End[], count: number): void {
  const tail = ends.reduce((least, { probability: p = 0.5 }) => Math.min(least, p, 1 - p), 0.5);
  if (tail === 0.5 || nominalRank(tail, count) > 1) return;
  const cure =
    tail > 1e-6 ? `Use at least ${Math.ceil(5 / tail - 1e-6)}.` : 'Lower the level, or use another method.';
  warn('EXTREME_REPLICATES', `With ${count} replicates a limit is the most extreme of them. ${cure}`);
}

/** All that the bootstrap intervals share: sides, transforms, simulation errors, warnings and `auto`. */
export function bootstrapInterval(context: IntervalContext, recipe: Recipe): IntervalMethod {
  const { series, fit, resampler, options, warn } = context;
  const { side = 'both' } = options;
  const scale = scaleFor(fit, options.transform);
  const plain = scale === SCALES.none;

  const solve = (drawn: Replicates, level: number) =>
    fit.outputs.map(({ name }, index) => {
      const estimate = scale.h(fit.value[index]);
      const replicates = plain ? drawn.columns[index] : drawn.columns[index].map((t) => scale.h(t));
      const rule = isOnBound(fit.outputs[index])
        ? percentileRule(replicates)
        : recipe.rule({ index, name, estimate, replicates }, drawn, scale);
      return { name, estimate, ...rule, ends: endsOf(rule.limitAt, level, side) };
    });

  const relativeError = ({ estimate, ends }: { estimate: number; ends: Ends }): number =>
    Math.max(
      ...Object.values(ends).map(({ value, mcError = 0 }) => mcError / Math.abs(value - estimate) || 0),
    );

  async function drawEnough(run: Run): Promise<Replicates> {
    const { accuracy, level } = run;
    if (!accuracy) return run.draw();
    const tail = tailOf(level, side);
    const read = recipe.quantileTail ? recipe.quantileTail(tail) : tail;
    const countAt = (omega: number): number => Math.min(run.replicates, countFor(omega, accuracy, read));
    const first = countAt(recipe.omega(tail));
    const pilot = await run.draw({ count: first });
    const worst = solve(pilot, level).reduce((most, output) => Math.max(most, relativeError(output)), 0);
    return run.draw({ count: Math.max(first, countAt(pilot.count * worst ** 2)) });
  }

  return {
    replicator() {
      const own = recipe.replicator?.();
      if (plain) return own;
      return confined(
        own ?? estimateReplicator(series, fit, resampler as Resampler),
        fit.value.length,
        scale,
      );
    },
    async infer(run): Promise<Inference> {
      const drawn = await drawEnough(run);
      const solved = solve(drawn, run.level);
      warnOfExtremes(
        context,
        solved.flatMap(({ ends }) => Object.values(ends)),
        drawn.count,
      );
      const flat = solved.filter((_, j) => isConstant(drawn.columns[j]));
      if (flat.length > 0) {
        warn(
          'DEGENERATE_INTERVAL',
          `Every replicate of "${flat[0].name}" is the same, so its interval is a single point and says nothing of the error. The data may be heavily tied, or the resampler may not move this statistic.`,
        );
      }
      const limits = solved.map((output, j) => ({
        se: output.se / scale.derivative(fit.value[j]),
        ...limitsOf(output.ends, scale),
        ...(flat.includes(output) && { flags: ['degenerate'] }),
      }));
      const corrections = solved.flatMap(({ name, facts }) => (facts ? [{ name, ...facts }] : []));
      const details: Details = corrections.length > 0 ? { corrections } : {};
      return { limits, details, distributions: drawn.columns.slice(0, limits.length) };
    },
  };
}
