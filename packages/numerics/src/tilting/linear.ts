const MAX_STEPS = 200;

/**
 * Writes the probabilities p nearest to `base` (by default equal ones) under the constraint sum p u = 0, without
 * allocating. Distance is the Cressie-Read divergence of index rho <= 1:
 *
 *   rho < 1   p[i] is proportional to base[i] (1 + L u[i])^(1 / (rho - 1)); 0 is empirical likelihood
 *   rho = 1   p[i] is proportional to base[i] exp(-L u[i]): exponential tilting
 *
 * The mean of u under p falls as L rises, and its root is found by Newton's method inside a bracket. Returns false if
 * there is no solution: unless all u are zero, there must be one of each sign where `base` is positive.
 *
 * @example tiltedWeights(Float64Array.of(-1, 3), 0, out) // true, and out is [0.75, 0.25]
 */
export function tiltedWeights(u: Float64Array, rho: number, out: Float64Array, base?: Float64Array): boolean {
  const n = u.length;
  let least = Infinity;
  let most = -Infinity;
  for (let i = 0; i < n; i++) {
    if (base && base[i] === 0) continue;
    least = Math.min(least, u[i]);
    most = Math.max(most, u[i]);
  }
  const balanced = least === 0 && most === 0;
  if (!balanced && !(least < 0 && most > 0 && most - least < Infinity)) return false;

  const perUnit = balanced ? 0 : 1 / Math.max(most, -least);
  const exponential = rho === 1;
  const power = exponential ? -1 : 1 / (rho - 1);
  let low = exponential ? -Infinity : -1 / (most * perUnit);
  let high = exponential ? Infinity : -1 / (least * perUnit);
  let L = 0;
  for (let steps = 0; steps < MAX_STEPS; steps++) {
    // Weights are taken relative to the greatest, so that none overflows.
    const lowest = L * perUnit * (L > 0 ? least : most);
    let total = 0;
    let sum = 0;
    let size = 0;
    let rates = 0;
    let products = 0;
    for (let i = 0; i < n; i++) {
      let weight = base ? base[i] : 1;
      if (weight > 0) {
        const v = u[i] * perUnit;
        const rate = exponential ? v : v / (1 + L * v);
        if (exponential) weight *= Math.exp(lowest - L * v);
        else if (rho === 0) weight /= 1 + L * v;
        else weight *= ((1 + L * v) / (1 + lowest)) ** power;
        total += weight;
        sum += weight * v;
        size += weight * Math.abs(v);
        rates += weight * rate;
        products += weight * v * rate;
      }
      out[i] = weight;
    }

    if (sum > 0) low = L;
    else high = L;
    const reach = 4 + Math.abs(L);
    const newton = -sum / (power * (products - (sum * rates) / total));
    let next = L + Math.max(-reach, Math.min(reach, newton));
    if (!(next > low && next < high) && next !== L)
      next = high - low < Infinity ? (low + high) / 2 : L + Math.sign(sum) * reach;
    if (Math.abs(sum) <= 1e-14 * size || next === low || next === high) {
      for (let i = 0; i < n; i++) out[i] /= total;
      return Math.abs(sum) <= 1e-6 * size;
    }
    L = next;
  }
  return false;
}
