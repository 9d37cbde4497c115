import type { JointCgf } from '@lagkit/numerics/saddlepoint';

/** The top of the convex hull of the points (along[j], height[j]) above `at`, which lies strictly inside their range. */
function topOfHull(along: Float64Array, height: Float64Array, at: number): number {
  const hull: number[] = [];
  const turnsUp = (a: number, b: number, c: number): boolean =>
    (along[b] - along[a]) * (height[c] - height[a]) >= (height[b] - height[a]) * (along[c] - along[a]);
  for (const j of Int32Array.from(along.keys()).sort(
    (a, b) => along[a] - along[b] || height[a] - height[b],
  )) {
    while (hull.length > 1 && turnsUp(hull[hull.length - 2], hull[hull.length - 1], j)) hull.pop();
    hull.push(j);
  }
  const next = hull.findIndex((j) => along[j] > at);
  const [a, b] = [hull[next - 1], hull[next]];
  return height[a] + ((height[b] - height[a]) * (at - along[a])) / (along[b] - along[a]);
}

/**
 * K(s, t) = n log(mean of exp(s e1 + t e2)): the cumulant generating function of the sums of e1 and e2 over a
 * resample of n rows. The support is that of the first sum when the second is w.
 */
export function resampledSums([e1, e2]: readonly Float64Array[], w: number): JointCgf {
  const n = e1.length;
  const flipped = e1.map((value) => -value);
  const p = new Float64Array(n);
  return {
    support: [-n * topOfHull(e2, flipped, w / n), n * topOfHull(e2, e1, w / n)],
    eval([s, t]) {
      let top = -Infinity;
      for (let j = 0; j < n; j++) top = Math.max(top, s * e1[j] + t * e2[j]);
      let [total, m1, m2] = [0, 0, 0];
      for (let j = 0; j < n; j++) {
        total += p[j] = Math.exp(s * e1[j] + t * e2[j] - top);
        m1 += p[j] * e1[j];
        m2 += p[j] * e2[j];
      }
      [m1, m2] = [m1 / total, m2 / total];
      let [v11, v12, v22] = [0, 0, 0];
      for (let j = 0; j < n; j++) {
        v11 += p[j] * (e1[j] - m1) ** 2;
        v12 += p[j] * (e1[j] - m1) * (e2[j] - m2);
        v22 += p[j] * (e2[j] - m2) ** 2;
      }
      return {
        K: n * (top + Math.log(total / n)),
        gradient: [n * m1, n * m2],
        hessian: [v11, v12, v12, v22].map((v) => (n * v) / total),
      };
    },
  };
}
