import type { Sample, Term } from '@lagkit/core';
import { subtractMultiple } from '@lagkit/numerics';
import { CONSTANT, isOwnLag, type Layout } from './layout.js';

export const columnsOf = (count: number, n: number): Float64Array[] =>
  Array.from({ length: count }, () => new Float64Array(n));

/** What differs from the sample before. A solver keeps its factorisation while the design stays. */
export type Change = 'nothing' | 'response' | 'design';

/** Copies a term's values, each times its factor if there are any. Returns whether that changed `out`. */
function copyTerm(
  values: Float64Array,
  lag: number,
  rows: Int32Array,
  factors: Float64Array | undefined,
  out: Float64Array,
): boolean {
  let changed = false;
  for (let i = 0; i < rows.length; i++) {
    const value = factors ? factors[i] * values[rows[i] - lag] : values[rows[i] - lag];
    if (value !== out[i]) changed = true;
    out[i] = value;
  }
  return changed;
}

/** The arrays y, X and Z of one sample of n rows, with any restrictions substituted in. */
export class Problem {
  readonly y: Float64Array;
  readonly x: readonly Float64Array[];
  readonly z: readonly Float64Array[];
  /** The response and the regressors as the sample has them. */
  readonly observed: Float64Array;
  readonly terms: readonly Float64Array[];
  private readonly ones: Float64Array;
  private loaded = false;

  constructor(
    readonly layout: Layout,
    readonly n: number,
  ) {
    const restricted = layout.substitution.tied.length > 0;
    this.observed = new Float64Array(n);
    this.terms = columnsOf(layout.regressors.length, n);
    this.y = restricted ? new Float64Array(n) : this.observed;
    this.x = restricted ? columnsOf(layout.names.length, n) : this.terms;
    this.z = columnsOf(layout.instruments.length, n);
    this.ones = new Float64Array(layout.series.length).fill(1);
  }

  /** Reads a sample, with each row multiplied by its factor if there are any. */
  load(sample: Sample, factors?: Float64Array): Change {
    const { response, regressors, instruments } = this.layout;
    let design = !this.loaded;
    this.loaded = true;
    for (let j = 0; j < regressors.length; j++)
      design = this.copy(sample, regressors[j], factors, this.terms[j]) || design;
    for (let j = 0; j < instruments.length; j++)
      design = this.copy(sample, instruments[j], factors, this.z[j]) || design;
    const moved = this.copy(sample, response, factors, this.observed);
    if (this.y !== this.observed) this.substitute();
    return design ? 'design' : moved ? 'response' : 'nothing';
  }

  private copy(sample: Sample, term: Term, factors: Float64Array | undefined, out: Float64Array): boolean {
    const { layout } = this;
    const { columns } = layout.fixedLags && term.lag > 0 && isOwnLag(layout, term) ? layout.series : sample;
    const values = term === CONSTANT ? this.ones : columns[term.column];
    return copyTerm(values, term.lag, sample.rows ?? layout.rows, factors, out);
  }

  private substitute(): void {
    const { y, x, terms } = this;
    const { free, tied } = this.layout.substitution;
    y.set(this.observed);
    for (let j = 0; j < free.length; j++) x[j].set(terms[free[j]]);
    for (const { position, offset, slopes } of tied) {
      subtractMultiple(y, offset, terms[position]);
      for (let j = 0; j < free.length; j++) subtractMultiple(x[j], -slopes[j], terms[position]);
    }
  }
}
