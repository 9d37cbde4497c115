import type { Replicator, Task } from '@lagkit/core';
import type { Roots } from '../intervals/roots.js';
import { distinctDrawer, type Subsampling } from '../resamplers/subsampling.js';
import type { CoverageDesign } from './size-rule.js';

export interface CoverageTask extends CoverageDesign, Task {
  readonly exponents: readonly number[];
  readonly level: number;
}

/**
 * One replicate draws nested subsamples without replacement. Each stands for the data, and the estimate on all the
 * rows for the truth; it is covered if the share of resampled pivots at or below its own is at most the level.
 * All m of one subsample use the first rows of the same resamples.
 */
export function coverageReplicator(plan: Subsampling, roots: Roots, task: CoverageTask): Replicator {
  const { sizes, grids, resamples, exponents, level } = task;
  const { width, magnitude } = roots;
  const drawDistinct = distinctDrawer(plan.n);
  const chosen = new Int32Array(Math.max(...sizes));
  const [estimate, pivots, resampled] = [plan.centre.length, width, width].map(
    (count) => new Float64Array(count),
  );

  const onSubset = (size: number) => {
    const subset = plan.subset(size);
    const measure = roots.measure(subset.estimator);
    const factors = exponents.map((exponent) => size ** exponent);
    return {
      ...subset,
      below: new Float64Array(width),
      usable: 0,
      pivots(positions: Int32Array, truth: Float64Array, out: Float64Array): void {
        subset.select(positions);
        measure(subset.sample, truth, out);
        for (let j = 0; j < width; j++) out[j] = factors[j] * magnitude(out[j]);
      },
    };
  };
  const stages = sizes.map((size, t) => ({
    size,
    outer: onSubset(size),
    inners: grids[t].map(onSubset),
    positions: new Int32Array(Math.max(...grids[t])),
  }));

  return {
    width: grids.flat().length,
    replicate(random, out) {
      drawDistinct(random, chosen);
      let column = 0;
      for (const { size, outer, inners, positions } of stages) {
        outer.pivots(chosen, plan.centre, pivots);
        outer.estimator.estimate(outer.sample, estimate);
        if (pivots.includes(NaN) || estimate.includes(NaN)) return;
        for (const inner of inners) {
          inner.below.fill(0);
          inner.usable = 0;
        }
        for (let b = 0; b < resamples; b++) {
          random.fillIndex(positions, size);
          for (let i = 0; i < positions.length; i++) positions[i] = chosen[positions[i]];
          for (const inner of inners) {
            inner.pivots(positions, estimate, resampled);
            if (resampled.includes(NaN)) continue;
            inner.usable++;
            for (let j = 0; j < width; j++) if (resampled[j] <= pivots[j] * (1 + 1e-9)) inner.below[j]++;
          }
        }
        for (const { below, usable } of inners) {
          let covered = 0;
          for (let j = 0; j < width; j++) if (below[j] <= level * usable + 1e-9) covered++;
          out[column++] = usable > 0 ? covered / width : NaN;
        }
      }
    },
  };
}
