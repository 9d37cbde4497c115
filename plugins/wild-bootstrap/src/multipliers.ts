import { once } from '@lagkit/core';
import { dot, varyingRecursion } from '@lagkit/numerics';
import type { DrawNoise, Multipliers } from './wild.js';

/** Gaussian multipliers with correlation gamma^|s - t|, by a recursion over the observed slots alone. O(N). */
export function autoregressiveMultipliers(slots: Float64Array, gamma: number): Multipliers {
  const carried = slots.map((slot, i) => (i === 0 ? 0 : gamma ** (slot - slots[i - 1])));
  const fresh = carried.map((r) => Math.sqrt(1 - r * r));
  const times = (factors: Float64Array): DrawNoise => {
    const recur = varyingRecursion(carried, fresh, factors);
    return (random, out) => {
      random.fillNormal(out);
      recur(out);
    };
  };
  const plain = once(() => times(slots.map(() => 1)));
  return {
    times,
    draw: (random, out) => plain()(random, out),
    variance(a) {
      let earlier = 0;
      let total = 0;
      for (let i = 0; i < a.length; i++) {
        earlier *= carried[i];
        total += a[i] * (a[i] + 2 * earlier);
        earlier += a[i];
      }
      return total;
    },
  };
}

/** The same recursion driven by random signs. It runs over every slot, since signs do not sum to signs. */
export function autoregressiveSigns(slots: Float64Array, gamma: number): DrawNoise {
  const signs = new Int32Array(slots[slots.length - 1]);
  const fresh = Math.sqrt(1 - gamma * gamma);
  return (random, out) => {
    random.fillIndex(signs, 2);
    let xi = 2 * signs[0] - 1;
    for (let i = 0, slot = 1; i < out.length; i++) {
      for (; slot < slots[i]; slot++) xi = gamma * xi + fresh * (2 * signs[slot] - 1);
      out[i] = xi;
    }
  };
}

/**
 * Gaussian multipliers with correlation max(0, 1 - |s - t| / ell): the increments (W(t + ell) - W(t)) / sqrt(ell) of
 * one Brownian path, drawn at the 2N times that they need. O(N).
 */
export function bartlettMultipliers(slots: Float64Array, ell: number): Multipliers {
  const n = slots.length;
  const starts = new Int32Array(n);
  const ends = new Int32Array(n);
  const steps = new Float64Array(2 * n);
  let previous = slots[0];
  for (let k = 0, started = 0, ended = 0; ended < n; k++) {
    const isStart = started < n && slots[started] <= slots[ended] + ell;
    const time = isStart ? slots[started] : slots[ended] + ell;
    if (isStart) starts[started++] = k;
    else ends[ended++] = k;
    steps[k] = Math.sqrt((time - previous) / ell);
    previous = time;
  }

  const path = new Float64Array(2 * n);
  return {
    draw(random, out) {
      random.fillNormal(path);
      let level = 0;
      for (let k = 0; k < path.length; k++) path[k] = level += steps[k] * path[k];
      for (let i = 0; i < n; i++) out[i] = path[ends[i]] - path[starts[i]];
    },
    variance(a) {
      // A step's loading is the sum of a over the windows that are open during it.
      const changes = new Float64Array(2 * n);
      for (let i = 0; i < n; i++) {
        changes[starts[i]] = a[i];
        changes[ends[i]] = -a[i];
      }
      let open = 0;
      let total = 0;
      for (let k = 0; k < changes.length; k++) {
        total += (open * steps[k]) ** 2;
        open += changes[k];
      }
      return total;
    },
  };
}

/** Gaussian multipliers that are a moving average with weights 1 - (j / ell)^r, on whole slots. O(N ell). */
export function movingAverageMultipliers(slots: Float64Array, ell: number, r: number): Multipliers {
  const raw = new Float64Array(ell).map((_, j) => 1 - (j / ell) ** r);
  const length = Math.sqrt(dot(raw, raw));
  const weights = raw.map((weight) => weight / length);
  const shocks = new Float64Array(slots[slots.length - 1] + ell);
  const newest = Int32Array.from(slots, (slot) => slot + ell - 1);
  return {
    draw(random, out) {
      random.fillNormal(shocks);
      for (let i = 0; i < out.length; i++) {
        let xi = 0;
        for (let j = 0; j < ell; j++) xi += weights[j] * shocks[newest[i] - j];
        out[i] = xi;
      }
    },
    variance(a) {
      const loadings = new Float64Array(shocks.length);
      for (let i = 0; i < a.length; i++) {
        if (a[i] !== 0) for (let j = 0; j < ell; j++) loadings[newest[i] - j] += a[i] * weights[j];
      }
      return dot(loadings, loadings);
    },
  };
}
