import { InputError, show, type Sample, type Series } from '@lagkit/core';
import { bracketRoot, findRoot } from '@lagkit/numerics/optimize';
import { columnsFor } from '../columns.js';

/** Which readings belong to which group. Rows that lack either are left out. */
export interface Layout {
  /** The columns of the readings and of the labels. */
  readonly response: number;
  readonly group: number;
  readonly rows: Int32Array;
  /** For each of the rows, its group from 0. */
  readonly groupOf: Int32Array;
  readonly sizes: Float64Array;
}

/** y[i][j] = mu + v[i] + e[i][j], where v has variance sv and e has variance se. */
export interface Components {
  mu: number;
  sv: number;
  se: number;
}

export function layoutOf(series: Series, named: { response?: string; group?: string }): Layout {
  const { names, columns } = series;
  const distinct = (j: number): number => new Set(columns[j]).size;
  const { response, group } = columnsFor(
    series,
    { response: named.response, group: named.group },
    { group: (free) => free.reduce((best, j) => (distinct(j) < distinct(best) ? j : best)) },
  );
  const [y, labels] = [columns[response], columns[group]];
  const rows = Int32Array.from(y.keys()).filter((row) => !Number.isNaN(y[row] + labels[row]));
  const numbers = new Map([...new Set(Array.from(rows, (row) => labels[row]))].map((label, i) => [label, i]));
  const groupOf = rows.map((row) => numbers.get(labels[row]) as number);
  const sizes = new Float64Array(numbers.size);
  for (const i of groupOf) sizes[i]++;
  if (sizes.length < 2 || sizes.length === rows.length) {
    throw new InputError({
      code: 'BAD_GROUPS',
      message: `${show(names[group])} puts ${sizes.length < 2 ? 'all the readings in one group' : 'each reading in a group of its own'}.`,
      hint: 'To fit random effects, name with group= a column that marks two or more groups with repeated readings.',
    });
  }
  return { response, group, rows, groupOf, sizes };
}

/** The maximum-likelihood fit of the one-way model, with the summaries that it rests on. */
export class OneWayFit implements Components {
  mu = NaN;
  sv = NaN;
  se = NaN;
  /** The sum of squares within groups. */
  within = NaN;
  readonly means: Float64Array;
  private Q = NaN;

  constructor(readonly layout: Layout) {
    this.means = new Float64Array(layout.sizes.length);
  }

  fit({ columns }: Sample): this {
    const { rows, groupOf, sizes, response } = this.layout;
    const { means, score } = this;
    const y = columns[response];
    const origin = y[rows[0]];
    means.fill(0);
    for (let j = 0; j < rows.length; j++) means[groupOf[j]] += y[rows[j]] - origin;
    for (let i = 0; i < means.length; i++) means[i] = origin + means[i] / sizes[i];
    this.within = 0;
    for (let j = 0; j < rows.length; j++) this.within += (y[rows[j]] - means[groupOf[j]]) ** 2;

    const bracket = score(0) > 0 ? bracketRoot(score, 0, { step: 0.1 }) : undefined;
    const D = bracket ? (findRoot(score, bracket) ?? NaN) : score(0) <= 0 ? 0 : NaN;
    score(D);
    this.se = this.Q / rows.length;
    this.sv = D * this.se;
    return this;
  }

  /**
   * The slope of the profile likelihood in D = sv / se, up to a factor: N sum w^2 (mean - mu)^2 / Q - sum w, with
   * w = n / (1 + n D) and Q = within + sum w (mean - mu)^2. It leaves mu and Q as they are at D.
   */
  private readonly score = (D: number): number => {
    const { sizes, rows } = this.layout;
    const { means } = this;
    let total = 0;
    let sum = 0;
    for (let i = 0; i < sizes.length; i++) {
      const w = sizes[i] / (1 + sizes[i] * D);
      total += w;
      sum += w * (means[i] - means[0]);
    }
    this.mu = means[0] + sum / total;
    this.Q = this.within;
    let squares = 0;
    for (let i = 0; i < sizes.length; i++) {
      const w = sizes[i] / (1 + sizes[i] * D);
      this.Q += w * (means[i] - this.mu) ** 2;
      squares += (w * (means[i] - this.mu)) ** 2;
    }
    return (rows.length * squares) / this.Q - total;
  };
}
