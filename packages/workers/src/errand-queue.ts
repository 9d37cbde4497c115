import {
  throwIfCancelled,
  type Answer,
  type Errand,
  type ErrandRunner,
  type PortableErrand,
} from '@lagkit/core';
import { setImmediate as nextTurn } from 'node:timers/promises';
import { ORDERS_A_WORKER, type Pool } from './pool.js';

/** Milliseconds of errands in the calling thread, after which starting threads is likely to pay. */
const PATIENCE = 100;
/** Answers are handed on in order, so a slow errand stops the rest unless many wait behind it. */
const ERRANDS_A_THREAD = 16;

interface Waiting {
  readonly errand: Errand;
  settle(answer: Promise<Answer>): void;
}

/** Shares errands between the calling thread and the pool: whichever is free takes the oldest. */
export class ErrandQueue implements ErrandRunner {
  readonly capacity: number;
  private readonly waiting: Waiting[] = [];
  private busyHere = false;
  private spentHere = 0;
  /** The places in the pool that are ready and free. Undefined until it has been called on. */
  private places?: number;

  constructor(
    private readonly pool: Pool,
    private readonly eager: boolean,
  ) {
    this.capacity = ERRANDS_A_THREAD * pool.size + 1;
  }

  answer(errand: Errand): Promise<Answer> {
    return new Promise((settle) => {
      this.waiting.push({ errand, settle });
      this.dispatch();
    });
  }

  private dispatch(): void {
    for (;;) {
      const at = this.pool.size > 0 ? this.waiting.findIndex(({ errand }) => errand.portable) : -1;
      if (at < 0) break;
      const portable = this.waiting[at].errand.portable as PortableErrand;
      if (this.places === undefined && (this.eager || this.spentHere > PATIENCE)) this.callOnPool(portable);
      if (!this.places) break;
      this.places--;
      this.start(
        this.waiting.splice(at, 1)[0],
        () => this.pool.call('answer', portable),
        () => (this.places = (this.places ?? 0) + 1),
      );
    }

    const forPool = ({ errand }: Waiting): boolean => this.eager && this.pool.size > 0 && !!errand.portable;
    const at = this.busyHere ? -1 : this.waiting.findIndex((entry) => !forPool(entry));
    if (at < 0) return;
    const [entry] = this.waiting.splice(at, 1);
    this.busyHere = true;
    this.start(
      entry,
      () => this.answerHere(entry.errand),
      () => (this.busyHere = false),
    );
  }

  /** A worker gets errands only once it is ready. If it cannot load the plugins, its first errand says so. */
  private callOnPool({ plugins }: PortableErrand): void {
    this.places = 0;
    const open = (): void => {
      this.places = (this.places ?? 0) + ORDERS_A_WORKER;
      this.dispatch();
    };
    for (let worker = 0; worker < this.pool.size; worker++) this.pool.call('load', plugins).then(open, open);
  }

  private async answerHere(errand: Errand): Promise<Answer> {
    // The turn lets the pool's replies in, so that its workers are fed before this thread is busy again.
    await nextTurn();
    const start = performance.now();
    const answer = await errand.answer();
    this.spentHere += performance.now() - start;
    return answer;
  }

  private start({ errand, settle }: Waiting, work: () => Promise<Answer>, free: () => void): void {
    const wanted = async (): Promise<Answer> => {
      throwIfCancelled(errand.signal);
      return work();
    };
    settle(
      wanted().finally(() => {
        free();
        this.dispatch();
      }),
    );
  }
}
