import type { Tally } from '../calibrated/calibration.js';

/** The levels g rise strictly inside (0, 1), and -b <= a[0] <= ... <= a[k - 1] < 0. */
export interface Design {
  readonly levels: readonly number[];
  readonly a: readonly number[];
  readonly b: number;
}

const ROUNDING = 1e-9;

/**
 * The simultaneous sequential probability ratio test of Lee and Young (1996). The 2k boundaries psi = (1 -+ g) / 2 cut
 * (0, 1) into cells 0..2k, and it finds the cell of a Bernoulli probability p from at most `cap` trials.
 *
 * With S successes in T trials, p is above psi once S - T psi >= d, and at most psi once S - T psi <= c. For the
 * upper boundaries (c, d) = (a, b), and for the lower ones (-b, -a). At the cap, S / T decides.
 */
export class SequentialTest implements Tally {
  private readonly psi: Float64Array;
  private readonly c: Float64Array;
  private readonly d: Float64Array;
  /** The first and last boundaries that are still undecided. */
  private left = 0;
  private right = 0;
  private successes = 0;
  trials = 0;

  constructor(
    { levels, a, b }: Design,
    private readonly cap: number,
  ) {
    const mirrored = (lower: (j: number) => number, upper: (j: number) => number): Float64Array =>
      Float64Array.from([...levels.map((_, j) => lower(j)).reverse(), ...levels.map((_, j) => upper(j))]);
    this.psi = mirrored(
      (j) => (1 - levels[j]) / 2,
      (j) => (1 + levels[j]) / 2,
    );
    this.c = mirrored(
      () => -b,
      (j) => a[j],
    );
    this.d = mirrored(
      (j) => -a[j],
      () => b,
    );
    this.reset();
  }

  reset(): void {
    this.left = this.successes = this.trials = 0;
    this.right = this.psi.length - 1;
  }

  add(success: boolean): boolean {
    const { psi, c, d } = this;
    const S = (this.successes += Number(success));
    const T = ++this.trials;
    while (this.left <= this.right && S - T * psi[this.left] >= d[this.left] - ROUNDING) this.left++;
    while (this.left <= this.right && S - T * psi[this.right] <= c[this.right] + ROUNDING) this.right--;
    return this.left <= this.right && T < this.cap;
  }

  /** The cell: the number of boundaries that p is above. */
  get outcome(): number {
    if (this.left > this.right) return this.left;
    let cell = 0;
    while (cell < this.psi.length && this.cap * this.psi[cell] < this.successes - ROUNDING) cell++;
    return cell;
  }
}

/** Whether a cell among those of k levels accepts |2p - 1| <= g[j]. */
export const accepts = (cell: number, k: number, j: number): boolean => Math.abs(cell - k) <= j;
