import { dot } from '@lagkit/numerics';
import { choleskyInPlace, solveLower } from '@lagkit/numerics/linalg';
import { drawnMoments } from '@lagkit/numerics/moment-conditions';

export interface DrawnStatistics {
  quadratic(rows: Int32Array): number;
  /** For one moment. */
  signed(rows: Int32Array): number;
}

const SINGULAR = 1e-12;

/**
 * The statistics of M rows drawn from u, whose mean is m* and whose mean product is S*:
 *
 *   as printed   Q* = M m*' S*^-1 m*            centred   Q* = M m*' (S* - m* m*')^-1 m*
 *
 * The signed statistic is the root of Q* with the sign of m*. A singular covariance gives Infinity. Neither the
 * bandwidth nor the kernel enters, because the draws are independent.
 */
export function drawnStatistics(
  u: readonly Float64Array[],
  draws: number,
  centred: boolean,
): DrawnStatistics {
  const r = u.length;
  const summarise = drawnMoments(u, draws);
  const [sums, products] = [new Float64Array(r), new Float64Array(r * r)];
  const quadratic = (rows: Int32Array): number => {
    summarise(rows, sums, products);
    if (!choleskyInPlace(products, r, SINGULAR)) return Infinity;
    solveLower(products, r, sums);
    const printed = dot(sums, sums);
    if (!centred) return printed;
    const rest = 1 - printed / draws;
    return rest > SINGULAR ? printed / rest : Infinity;
  };
  return {
    quadratic,
    signed(rows) {
      const size = Math.sqrt(quadratic(rows));
      return sums[0] < 0 ? -size : size;
    },
  };
}
