export interface Minimum {
  readonly point: number[];
  readonly value: number;
  readonly converged: boolean;
}

export interface NelderMeadOptions {
  /** The size of the first simplex along each axis. */
  readonly step?: number;
  /** Stop when the values at the vertices differ by less than this. */
  readonly tolerance?: number;
  readonly maxIterations?: number;
}

/** A local minimum by the simplex method of Nelder and Mead (1965). `f` may be Infinity outside its domain. */
export function nelderMead(
  f: (point: number[]) => number,
  start: readonly number[],
  { step = 0.5, tolerance = 1e-8, maxIterations = 200 * start.length }: NelderMeadOptions = {},
): Minimum {
  const k = start.length;
  const vertex = (point: number[]) => {
    const value = f(point);
    return { point, value: Number.isNaN(value) ? Infinity : value };
  };
  const along = (from: number[], to: number[], share: number) =>
    vertex(from.map((x, i) => x + share * (to[i] - x)));
  let simplex = [
    vertex([...start]),
    ...start.map((_, axis) => vertex(start.map((x, i) => (i === axis ? x + step : x)))),
  ];

  for (let iteration = 0; ; iteration++) {
    simplex.sort((a, b) => a.value - b.value || 0);
    const best = simplex[0];
    const worst = simplex[k];
    const converged = worst.value - best.value < tolerance;
    if (converged || iteration === maxIterations) return { ...best, converged };

    const centroid = start.map(
      (_, i) => simplex.slice(0, k).reduce((sum, { point }) => sum + point[i], 0) / k,
    );
    const reflected = along(centroid, worst.point, -1);
    if (reflected.value < best.value) {
      const expanded = along(centroid, worst.point, -2);
      simplex[k] = expanded.value < reflected.value ? expanded : reflected;
    } else if (reflected.value < simplex[k - 1].value) {
      simplex[k] = reflected;
    } else {
      const contracted = along(centroid, worst.point, reflected.value < worst.value ? -0.5 : 0.5);
      if (contracted.value < Math.min(worst.value, reflected.value)) simplex[k] = contracted;
      else simplex = simplex.map((old, i) => (i === 0 ? old : along(best.point, old.point, 0.5)));
    }
  }
}
