// The kinds of work in prepivoting. Each is one replicate of `run.draw`, and so can go to any thread.
import type { Bootstrap, Replicator, TiltedBootstrap } from '@lagkit/core';
import type { Random } from '@lagkit/numerics';
import { robbinsMonro, type Search } from './robbins-monro.js';
import { atMost, needsErrors, Root, type Estimate, type RootName } from './roots.js';

export interface Plan {
  readonly root: RootName;
  /** The replicates of each replicate. */
  readonly inner: number;
}

/** That an output's true value is gamma. */
export interface Hypothesis {
  readonly output: number;
  readonly gamma: number;
}

/** Gives the estimates, and then their pivots. If `nested`, also R(X*, truth) and the counts of inner draws. */
export function uniformReplicator(data: Bootstrap, plan: Plan, nested: boolean): Replicator {
  const outputs = data.value.length;
  const root = new Root(plan.root, outputs);
  const [estimates, errors, roots] = [0, 1, 0].map((value) => new Float64Array(outputs).fill(value));
  return {
    width: nested ? 3 * outputs + 2 : 2 * outputs,
    replicate(random, out) {
      data.draw(random, estimates);
      if (!estimates.every(Number.isFinite)) return;
      if (needsErrors(plan.root)) data.standardErrors('replicate', errors);
      out.set(estimates);
      for (let j = 0; j < outputs; j++) out[outputs + j] = root.pivot(data.value[j], estimates[j], errors[j]);
      if (!nested) return;
      root.inner.reset();
      const replicate = data.nest();
      if (!replicate || !root.evaluate(replicate, data.truth, plan.inner, random, roots)) return;
      out.set(roots, 2 * outputs);
      root.inner.report(out);
    },
  };
}

/** Gives one output's estimate on a draw tilted to gamma, which must be within reach. */
export function tiltedReplicator(data: TiltedBootstrap, { output, gamma }: Hypothesis): Replicator {
  const estimates = data.value.slice();
  data.tilt(output, gamma);
  return {
    width: 1,
    replicate(random, out) {
      data.draw(random, estimates);
      out[0] = estimates[output];
    },
  };
}

/** R(X+, gamma) on one draw X+ of a population that is tilted to gamma; NaN if it fails. */
function rootOfTilted(data: TiltedBootstrap, root: Root, inner: number) {
  const [estimates, gammas, roots] = [0, 1, 2].map(() => data.value.slice());
  return (random: Random, output: number, gamma: number): number => {
    data.draw(random, estimates);
    gammas.fill(NaN)[output] = gamma;
    const replicate = estimates.every(Number.isFinite) && data.nest();
    return replicate && root.evaluate(replicate, gammas, inner, random, roots) ? roots[output] : NaN;
  };
}

/** Gives R(X+, gamma), and the counts of inner draws. */
export function weightedReplicator(
  data: TiltedBootstrap,
  plan: Plan,
  { output, gamma }: Hypothesis,
): Replicator {
  const root = new Root(plan.root, data.value.length);
  const rootOfDraw = rootOfTilted(data, root, plan.inner);
  data.tilt(output, gamma);
  return {
    width: 3,
    allowsInfinite: true,
    replicate(random, out) {
      root.inner.reset();
      out[0] = rootOfDraw(random, output, gamma);
      root.inner.report(out);
    },
  };
}

/** The searches for several limits. */
export interface Searches {
  readonly limits: readonly (Pick<Search, 'a' | 'start'> & { readonly output: number })[];
  readonly steps: number;
  /** By output: what gives R(X, gamma). The inverse root instead takes as many fresh draws at each step. */
  readonly observed: readonly (Estimate & { readonly pivots: readonly number[] })[];
}

/** Replicate i is the search for limit i: the last half of its path, its steps at the edge, its failed steps, and the counts of inner draws. */
export function searchReplicator(
  data: TiltedBootstrap,
  plan: Plan,
  { limits, steps, observed }: Searches,
): Replicator {
  const root = new Root(plan.root, data.value.length);
  const rootOfDraw = rootOfTilted(data, root, plan.inner);
  const kept = Math.ceil(steps / 2);
  return {
    width: kept + 4,
    replicate(random, out, index) {
      const { output, a, start } = limits[index];
      const own = observed[output];
      let failed = 0;
      function trial(gamma: number): number {
        const onData =
          plan.root === 'inverse'
            ? root.inverse(data, output, gamma, own.pivots.length, random)
            : root.among(own.pivots, own, gamma);
        const onDraw = rootOfDraw(random, output, gamma);
        if (!Number.isNaN(onData) && !Number.isNaN(onDraw)) return Number(atMost(onDraw, onData));
        failed++;
        return NaN;
      }
      data.untilt();
      root.inner.reset();
      const tilt = (gamma: number): boolean => data.tilt(output, gamma);
      out[kept] = robbinsMonro({ a, start, steps, estimate: own.value, tilt, trial }, out.subarray(0, kept));
      out[kept + 1] = failed;
      root.inner.report(out);
    },
  };
}
