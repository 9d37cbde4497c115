import type { Random } from '@lagkit/numerics';

/** The work of one replicate. */
export interface Replicator {
  /** How many numbers a replicate gives. */
  readonly width: number;
  /** Whether an infinite number is a value like any other. By default it fails the replicate, as NaN does. */
  readonly allowsInfinite?: boolean;
  /** Writes replicate `index`, which must depend on `random` and `index` alone. */
  replicate(random: Random, out: Float64Array, index: number): void;
}

/** The replicates that succeeded, in order. */
export interface Replicates {
  readonly count: number;
  /** The indices of the replicates that were dropped. */
  readonly failed: readonly number[];
  /** One array for each of the replicator's numbers. They last until the run ends; copy before reordering. */
  readonly columns: readonly Float64Array[];
}

export interface Draw {
  /** By default the request's number of replicates. */
  readonly count?: number;
  /** The index of the first, to extend an earlier draw. */
  readonly first?: number;
  /** Plain data for the driver's `replicator`, when it has several kinds of work. */
  readonly task?: Task;
}

/** Work of one name has random streams of its own. The name `main` stands for a draw with no task, and shares its streams. */
export interface Task {
  readonly name: string;
  readonly [parameter: string]: unknown;
}

/** With chance 1 - tau, a limit's distance from the estimate is within pdb percent of what endless replicates give. */
export interface Accuracy {
  readonly pdb: number;
  readonly tau: number;
}

/** What the method that drives a run may ask of the kit. */
export interface Run {
  readonly level: number;
  /** The number of replicates requested; if `adaptive`, the most that may be drawn. */
  readonly replicates: number;
  /**
   * Set when the method, having declared that it `adapts`, is to draw until it has enough. It is then asked again
   * with that number, and only the second answer counts.
   */
  readonly adaptive: boolean;
  /** What is enough, if `adaptive`. */
  readonly accuracy?: Accuracy;
  /** Runs replicates on the kit's executor. Those drawn before are reused, so a larger count extends a draw. */
  draw(draw?: Draw): Promise<Replicates>;
}

/** A method that drives a run. */
export interface Driver {
  /**
   * The work of one replicate, built afresh on each thread. Where there is none, a replicate is the estimate on a
   * draw of the resampler, moved so that the estimate on the data is its true value.
   */
  replicator?(task: Task | undefined): Replicator | undefined;
}
