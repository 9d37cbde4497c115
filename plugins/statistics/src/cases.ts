import { InputError, type Sample, type Series } from '@lagkit/core';
import { gather, mean } from '@lagkit/numerics';

/** What the plain statistics have in common: they use whichever rows are complete, whenever those were observed. */
export const ANY_TIMES = { gaps: true, irregular: true } as const;

/** Room for one array, which is replaced only when another length is asked for. */
export function room(): (length: number) => Float64Array {
  let kept = new Float64Array(0);
  return (length) => (kept.length === length ? kept : (kept = new Float64Array(length)));
}

/** The complete rows of a series, and the values that a sample has at its cases. */
export class Cases {
  readonly rows: Int32Array;
  private readonly rooms: ReturnType<typeof room>[];

  constructor({ columns, length }: Series) {
    const rows = new Int32Array(length);
    let count = 0;
    for (let t = 0; t < length; t++) {
      let sum = 0;
      for (let j = 0; j < columns.length; j++) sum += columns[j][t];
      if (!Number.isNaN(sum)) rows[count++] = t;
    }
    this.rows = rows.subarray(0, count);
    this.rooms = columns.map(room);
  }

  /** The values last until the column is read again. */
  values({ columns, rows }: Sample, column = 0): Float64Array {
    if (!rows && this.rows.length === columns[column].length) return columns[column];
    rows ??= this.rows;
    return gather(columns[column], rows, this.rooms[column](rows.length));
  }
}

/** The mean, with weights if there are any. */
export function average(x: Float64Array, weights?: Float64Array): number {
  if (!weights) return mean(x);
  let sum = 0;
  let total = 0;
  for (let i = 0; i < x.length; i++) {
    sum += weights[i] * (x[i] - x[0]);
    total += weights[i];
  }
  return x[0] + sum / total;
}

/** The mean of (x - mean x) (y - mean y), with weights if there are any. */
export function covariance(x: Float64Array, y: Float64Array, weights?: Float64Array): number {
  const xBar = average(x, weights);
  const yBar = x === y ? xBar : average(y, weights);
  let sum = 0;
  if (!weights) {
    for (let i = 0; i < x.length; i++) sum += (x[i] - xBar) * (y[i] - yBar);
    return sum / x.length;
  }
  let total = 0;
  for (let i = 0; i < x.length; i++) {
    sum += weights[i] * (x[i] - xBar) * (y[i] - yBar);
    total += weights[i];
  }
  return sum / total;
}

export const withinOne = (r: number): number => Math.max(-1, Math.min(1, r));

/** A correlation r moved by `shift`, along Fisher's scale atanh(r), on which its variance is steady. */
export function displacedCorrelation(r: number, shift: number): number {
  return Math.abs(r) < 1 ? Math.tanh(Math.atanh(r) + shift / (1 - r * r)) : r;
}

export function requireDistinct(id: string, name: string, values: readonly number[]): void {
  if (new Set(values).size === values.length) return;
  throw new InputError({
    code: 'BAD_OPTION',
    message: `The option ${name} of ${id} lists a value twice.`,
    hint: 'Give each value once.',
  });
}
