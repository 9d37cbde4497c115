import { propagate, type States } from './states.js';
import { emptySwitching, type Switching } from './switching.js';

const { exp, log, PI } = Math;

/** Hamilton's (1989) filter and its smoother on n observations, with room to run on past them. Nothing allocates. */
export class RegimeFilter {
  readonly model: Switching;
  /** The law of the state at the observation to come. */
  readonly predicted: Float64Array;
  /** The mean of that observation in each state, once `predictMeans` has run. */
  readonly means: Float64Array;
  /** Observations by states: the law of the state given the data so far. */
  readonly filtered: Float64Array;
  /** Likewise, the density in a state over the density in all. */
  private readonly ratios: Float64Array;
  private readonly law: Float64Array;
  private readonly ahead: Float64Array;
  private readonly heights: Float64Array;
  private readonly sums: Float64Array;

  constructor(
    readonly states: States,
    readonly n: number,
    readonly y: Float64Array,
    readonly x: readonly Float64Array[],
  ) {
    const arrays = (count: number, length: number) =>
      Array.from({ length: count }, () => new Float64Array(length));
    this.model = emptySwitching(states, x.length);
    [this.predicted, this.means, this.law, this.ahead] = arrays(4, states.count);
    [this.filtered, this.ratios] = arrays(2, y.length * states.count);
    [this.heights, this.sums] = arrays(2, states.regimes);
  }

  /** Goes back to before the first observation. */
  restart(): void {
    const { model, heights } = this;
    this.predicted.set(model.initial);
    for (let r = 0; r < heights.length; r++) heights[r] = -log(2 * PI * model.variances[r]) / 2;
  }

  predictMeans(t: number): void {
    const { x, sums, means } = this;
    const { regimes, count, regime } = this.states;
    const { intercepts, slopes } = this.model;
    for (let r = 0; r < regimes; r++) {
      let sum = 0;
      for (let j = 0; j < x.length; j++) sum += slopes[r * x.length + j] * x[j][t];
      sums[r] = sum;
    }
    for (let s = 0; s < count; s++) means[s] = intercepts[s] + sums[regime[s]];
  }

  /** Takes in y[t], after `predictMeans(t)`, and returns its log density. */
  update(t: number): number {
    const { predicted, means, law, heights, ratios, filtered, states } = this;
    const { count, regime } = states;
    const { variances, transitions } = this.model;
    const row = t * count;
    // The largest log density is taken out, so that an outlier does not underflow them all.
    let largest = -Infinity;
    for (let s = 0; s < count; s++) {
      const error = this.y[t] - means[s];
      law[s] = heights[regime[s]] - (error * error) / (2 * variances[regime[s]]);
      if (law[s] > largest) largest = law[s];
    }
    let density = 0;
    for (let s = 0; s < count; s++) density += predicted[s] * (law[s] = exp(law[s] - largest));
    for (let s = 0; s < count; s++) {
      ratios[row + s] = law[s] / density;
      filtered[row + s] = law[s] = predicted[s] * ratios[row + s];
    }
    propagate(states, transitions, law, predicted);
    return largest + log(density);
  }

  /** Filters the n observations, and returns their log-likelihood. */
  run(terms?: Float64Array): number {
    this.restart();
    let sum = 0;
    for (let t = 0; t < this.n; t++) {
      this.predictMeans(t);
      const term = this.update(t);
      if (terms) terms[t] = term;
      sum += term;
    }
    return sum;
  }

  /**
   * The pass backwards after `run`. It writes the derivatives of the log-likelihood in the model's coefficients, which
   * are those of the likelihood with known regimes, averaged over the smoothed law (Fisher's identity). If asked, it
   * adds that law, observations by regimes, to `smoothed`; it equals Kim's (1994).
   */
  smooth(into: Switching, smoothed?: Float64Array): void {
    const { x, y, means, ratios, filtered, law: later, ahead } = this;
    const { regimes, count, regime, shifted } = this.states;
    const { transitions, variances } = this.model;
    into.all.fill(0);
    for (let t = this.n - 1; t >= 0; t--) {
      this.predictMeans(t);
      const row = t * count;
      for (let s = 0; s < count; s++) {
        const r = regime[s];
        // How much likelier this state makes the later observations.
        let gain = t === this.n - 1 ? 1 : 0;
        for (let j = 0; j < regimes && t < this.n - 1; j++) {
          gain += transitions[r * regimes + j] * later[shifted[s] + j];
          into.transitions[r * regimes + j] += filtered[row + s] * later[shifted[s] + j];
        }
        ahead[s] = gain * ratios[row + s];
        const weight = filtered[row + s] * gain;
        const pull = (y[t] - means[s]) / variances[r];
        into.intercepts[s] += weight * pull;
        into.variances[r] += (weight * (pull * pull - 1 / variances[r])) / 2;
        for (let j = 0; j < x.length; j++) into.slopes[r * x.length + j] += weight * pull * x[j][t];
        if (smoothed) smoothed[t * regimes + r] += weight;
      }
      for (let s = 0; s < count; s++) later[s] = ahead[s];
    }
    into.initial.set(later);
  }
}
