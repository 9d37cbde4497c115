import {
  bootstrapOf,
  capability,
  InputError,
  once,
  type Bootstrap,
  type IntervalInput,
  type Replicator,
  type Resampler,
  type Run,
  type Task,
} from '@lagkit/core';
import { sortedCopy, type Warn } from '../conventions.js';
import { countInner } from '../nesting.js';
import {
  searchReplicator,
  tiltedReplicator,
  uniformReplicator,
  weightedReplicator,
  type Hypothesis,
  type Plan,
  type Searches,
} from './replicators.js';
import { atMost, beyondReach, needsErrors, Root, type Estimate } from './roots.js';

/** What the uniform replicates say of one output. */
export interface Observed extends Estimate {
  readonly output: number;
  readonly name: string;
  readonly replicates: Float64Array;
  /** Sorted. */
  readonly pivots: Float64Array;
  /** R(X*, truth), sorted. Empty unless the prepivoting is uniform. */
  readonly roots: Float64Array;
}

/** The share of a root's replicates that are at most its value on the data: the prepivoted root. */
export const shareAtMost = (roots: Float64Array, root: number): number =>
  roots.filter((other) => atMost(other, root)).length / roots.length;

/** A root on the data, and its law under one weighting of the resamples: what the intervals and the test share. */
export class Prepivoting {
  readonly root: Root;
  private readonly data: Bootstrap;
  private readonly probe = once(() => this.tilting());
  private readonly errors: Float64Array;

  constructor(
    private readonly context: IntervalInput & { readonly warn: Warn },
    private readonly plan: Plan,
    readonly weighting: 'uniform' | 'weighted' | 'none',
  ) {
    const { outputs, value } = context.fit;
    this.root = new Root(plan.root, value.length);
    this.errors = value.map(() => 1);
    this.data = this.bootstrap();
    if (!needsErrors(plan.root)) return;
    this.data.standardErrors('data', this.errors);
    const bad = this.errors.findIndex(
      (se, j) => !(se > Number.EPSILON * Math.abs(value[j]) && se < Infinity),
    );
    if (bad < 0) return;
    throw new InputError({
      code: 'NO_STANDARD_ERROR',
      message: `"${outputs[bad].name}" has no positive standard error on this series, so it has no ${plan.root} root.`,
      hint: 'The values may be heavily tied or too few. The percentile and basic roots need no standard error.',
    });
  }

  /** Tasks of one name share their random streams, so every gamma is tried on the same uniforms. */
  readonly replicator = (task: Task | undefined): Replicator => {
    if (!task) return uniformReplicator(this.bootstrap(), this.plan, this.weighting === 'uniform');
    const data = this.tilting();
    if (task.name === 'search') return searchReplicator(data, this.plan, task.searches as Searches);
    const hypothesis = task.hypothesis as Hypothesis;
    return task.name === 'tilted'
      ? tiltedReplicator(data, hypothesis)
      : weightedReplicator(data, this.plan, hypothesis);
  };

  async observe(run: Run): Promise<Observed[]> {
    const { outputs, value } = this.context.fit;
    const { columns } = await run.draw();
    if (this.weighting === 'uniform') countInner(columns, this.context.warn);
    return outputs.map(({ name }, output) => ({
      output,
      name,
      value: value[output],
      se: this.errors[output],
      replicates: columns[output],
      pivots: sortedCopy(columns[outputs.length + output]),
      roots:
        this.weighting === 'uniform' ? sortedCopy(columns[2 * outputs.length + output]) : new Float64Array(),
    }));
  }

  /** Whether weights give the output this value, when solved from equal ones as a replicator solves them. */
  reaches({ output }: Observed, gamma: number): boolean {
    const data = this.probe();
    data.untilt();
    return data.tilt(output, gamma);
  }

  /** R(X, gamma). */
  async rootAt(run: Run, own: Observed, gamma: number): Promise<number> {
    if (this.plan.root !== 'inverse') return this.root.among(own.pivots, own, gamma);
    if (!this.reaches(own, gamma)) return this.beyondReach(own, gamma);
    const { columns } = await run.draw({
      task: { name: 'tilted', hypothesis: { output: own.output, gamma } },
    });
    return this.root.among(columns[0].map((t) => t - own.value).sort(), own, gamma);
  }

  /** The replicates of the root when the true value is gamma; undefined if they are weighted and cannot be. */
  async lawAt(run: Run, own: Observed, gamma: number): Promise<Float64Array | undefined> {
    if (this.weighting === 'uniform') return own.roots;
    if (!this.reaches(own, gamma)) return undefined;
    const { columns } = await run.draw({
      task: { name: 'weighted', hypothesis: { output: own.output, gamma } },
    });
    countInner(columns, this.context.warn);
    return columns[0];
  }

  /** Whether the root is nearer to 0 or 1 than the inner draws of a weighted replicate can tell. */
  async isUnresolved(run: Run, own: Observed, gamma: number): Promise<boolean> {
    if (this.weighting !== 'weighted' || this.plan.root === 'normal') return false;
    const root = await this.rootAt(run, own, gamma);
    return Math.min(root, 1 - root) < 1 / this.plan.inner;
  }

  beyondReach({ output }: Observed, gamma: number): number {
    return beyondReach(this.data, output, gamma);
  }

  private tilting() {
    return capability(this.context.resampler, 'tilting')();
  }

  private bootstrap(): Bootstrap {
    const { series, fit, resampler } = this.context;
    return resampler?.tilting?.() ?? bootstrapOf(series, fit, resampler as Resampler);
  }
}
