import type { Accuracy, Draw, Replicates, Run, Task } from '../contracts/driver.js';
import type { DrawStore, Work } from './draw-store.js';

export const isMain = (task: Task | undefined): boolean => !task || task.name === 'main';

/** One pass of a driver over the request's replicates, at one level. */
export class ReplicateRun implements Run {
  readonly adaptive: boolean;
  /** How far the first draw has been extended: the number that an adaptive pass settles on. */
  reached = 0;
  /** The driver's main draws. */
  readonly kept: Replicates[] = [];

  constructor(
    readonly store: DrawStore,
    private readonly workFor: (task: Task | undefined) => Work,
    readonly level: number,
    readonly replicates = 0,
    readonly accuracy?: Accuracy,
  ) {
    this.adaptive = accuracy !== undefined;
  }

  readonly draw = async ({ count = this.replicates, first = 0, task }: Draw = {}): Promise<Replicates> => {
    const replicates = await this.store.draw(this.workFor(task), first, count);
    if (first > 0 || isMain(task) || this.reached === 0) this.reached = Math.max(this.reached, first + count);
    if (isMain(task) && first === 0) this.kept.length = 0;
    if (isMain(task)) this.kept.push(replicates);
    return replicates;
  };
}
