import { dot, gather, mean, type RandomStreams } from '@lagkit/numerics';
import { Irls, logitFamily } from '@lagkit/numerics/glm';
import { tiltedWeights } from '@lagkit/numerics/tilting';
import type { Phases } from './phases.js';

/** The root of sum p x (y - F(beta x)), with no intercept; NaN if the data are separated. */
class LogisticSlope {
  readonly irls: Irls;
  private readonly design: Float64Array[] = [];

  constructor(n: number) {
    this.irls = new Irls(logitFamily, n, 1);
  }

  fit(y: Float64Array, x: Float64Array, p?: Float64Array): number {
    this.design[0] = x;
    return this.irls.fit(y, this.design, p) === 'converged' ? this.irls.coefficients[0] : NaN;
  }
}

/**
 * Estimates of beta in P(y = 1 | x) = F(beta x), where x is known on m of n rows and a surrogate z on all (Thach 1998,
 * chapter 2). `load` a sample first; nothing allocates.
 */
export class SurrogateSlopes {
  /** The slope of y on z over all rows, and whether weights could match it. Set by `empiricalLikelihood`. */
  theta = NaN;
  feasible = true;
  /** The least-squares line x = xBar + b (z - zBar) on the complete rows. Set by `imputation`. */
  readonly line = { xBar: NaN, zBar: NaN, b: NaN };
  /** On the complete rows: the data, the scores g of theta, and the weights of the latest fit. */
  readonly x: Float64Array;
  readonly y: Float64Array;
  readonly z: Float64Array;
  readonly g: Float64Array;
  readonly p: Float64Array;
  private readonly filled: Float64Array;
  private readonly all: { x: Float64Array; y: Float64Array; z: Float64Array };
  private readonly onComplete: LogisticSlope;
  private readonly onAll: LogisticSlope;

  constructor(readonly phases: Phases) {
    const m = phases.second.length;
    const n = m + phases.firstOnly.length;
    [this.x, this.y, this.z, this.g, this.p] = [m, m, m, m, m].map((size) => new Float64Array(size));
    this.filled = new Float64Array(n);
    this.all = { x: this.filled, y: this.filled, z: this.filled };
    this.onComplete = new LogisticSlope(m);
    this.onAll = new LogisticSlope(n);
  }

  load(y: Float64Array, x: Float64Array, z: Float64Array): this {
    const { second } = this.phases;
    gather((this.all.x = x), second, this.x);
    gather((this.all.y = y), second, this.y);
    gather((this.all.z = z), second, this.z);
    return this;
  }

  completeCase(): number {
    return this.onComplete.fit(this.y, this.x, this.p.fill(1 / this.p.length));
  }

  /** After `completeCase`: 1 / sum x^2 F (1 - F). */
  completeCaseVariance(): number {
    return 1 / (this.x.length * this.information());
  }

  imputation(): number {
    const { line, all, filled, x, z } = this;
    line.xBar = mean(x);
    line.zBar = mean(z);
    let Szx = 0;
    let Szz = 0;
    for (let i = 0; i < x.length; i++) {
      Szx += (z[i] - line.zBar) * (x[i] - line.xBar);
      Szz += (z[i] - line.zBar) ** 2;
    }
    line.b = Szx / Szz;
    filled.set(all.x);
    for (const row of this.phases.firstOnly) filled[row] = this.predict(all.z[row]);
    return this.onAll.fit(all.y, filled);
  }

  predict(z: number): number {
    return this.line.xBar + this.line.b * (z - this.line.zBar);
  }

  /** Weights the complete rows so that they give the same theta as all the rows; failing that, `completeCase`. */
  empiricalLikelihood(): number {
    const { g, p, z, onAll } = this;
    this.theta = onAll.fit(this.all.y, this.all.z);
    if (Number.isNaN(this.theta)) return NaN;
    gather(onAll.irls.errors, this.phases.second, g);
    for (let i = 0; i < g.length; i++) g[i] *= z[i];
    this.feasible = tiltedWeights(g, 0, p);
    return this.feasible ? this.onComplete.fit(this.y, this.x, p) : this.completeCase();
  }

  /** After `empiricalLikelihood`: (sum p u^2 / m - (1/m - 1/n) (sum p u g)^2 / sum p g^2) / I^2, with u = x (y - F). */
  empiricalLikelihoodVariance(): number {
    if (!this.feasible) return this.completeCaseVariance();
    const { g, p, x } = this;
    const { errors } = this.onComplete.irls;
    const m = x.length;
    let uu = 0;
    let ug = 0;
    let gg = 0;
    for (let i = 0; i < m; i++) {
      const u = x[i] * errors[i];
      uu += p[i] * u * u;
      ug += p[i] * u * g[i];
      gg += p[i] * g[i] * g[i];
    }
    const explained = gg > 0 ? (ug / gg) * ug : 0;
    return (uu / m - (1 / m - 1 / this.filled.length) * explained) / this.information() ** 2;
  }

  /** I = sum p x^2 F (1 - F). */
  private information(): number {
    const { p, x } = this;
    const { variances } = this.onComplete.irls;
    let sum = 0;
    for (let i = 0; i < x.length; i++) sum += p[i] * x[i] * x[i] * variances[i];
    return sum;
  }

  /** The Lagrange multiplier l of the weights, which are 1 / (m (1 + l g)). */
  multiplier(): number {
    const { g, p } = this;
    return g.reduce((sum, value, i) => sum + value * (1 / (g.length * p[i]) - 1), 0) / dot(g, g);
  }
}

/**
 * Gives the imputation estimate less its bias in B samples of a world where the fitted line holds and the
 * complete-case slope is true. Samples that are separated are left out; if most are, the result is NaN.
 */
export function biasCorrector(data: SurrogateSlopes, B: number, random: RandomStreams): () => number {
  const m = data.x.length;
  const n = m + data.phases.firstOnly.length;
  const world = new SurrogateSlopes(data.phases);
  const [x, y, z] = [n, n, n].map((size) => new Float64Array(size));
  const [forZ, forError] = [new Int32Array(n), new Int32Array(n)];
  return () => {
    const beta = data.completeCase();
    const imputed = data.imputation();
    let sum = 0;
    let count = 0;
    for (let b = 0; b < B && !Number.isNaN(beta + imputed); b++) {
      random.seek(b);
      random.fillIndex(forZ, m);
      random.fillIndex(forError, m);
      random.fillUniform(y);
      for (let i = 0; i < n; i++) {
        z[i] = data.z[forZ[i]];
        x[i] = data.predict(z[i]) + data.x[forError[i]] - data.predict(data.z[forError[i]]);
        y[i] = Number(y[i] * (1 + Math.exp(-beta * x[i])) < 1);
      }
      const again = world.load(y, x, z).imputation();
      if (Number.isNaN(again)) continue;
      sum += again;
      count++;
    }
    return 2 * count > B ? imputed - (sum / count - beta) : NaN;
  };
}
