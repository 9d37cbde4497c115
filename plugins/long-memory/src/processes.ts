import {
  addResponse,
  armaDomains,
  armaPolynomials,
  conditionalArima,
  fractionalDifference,
  fractionalWeights,
  kalmanFilter,
  RankOneGains,
  type LinearProcess,
} from '@lagkit/numerics/arma';
import { causalFilter } from '@lagkit/numerics/fft';
import { between, type Domain } from '@lagkit/numerics/likelihood';
import { ArfimaAutocovariances } from './autocovariances.js';

/** phi(L) (1 - L)^d x = theta(L) u. The parameters are d, unless it is given here, and then phi and theta. */
export interface ArfimaOrders {
  readonly p: number;
  readonly q: number;
  readonly d?: number;
}

/** The values of d that a stationary fit may take. The variance is infinite at 1/2. */
export const STATIONARY_RANGE = [-0.5, 0.499] as const;
export const CONDITIONAL_RANGE = [-0.5, 2] as const;

/** Where the ARMA parameters start. */
export const armaOffset = ({ d }: ArfimaOrders): number => (d === undefined ? 1 : 0);

function domainsOf(orders: ArfimaOrders, isStationary: boolean): Domain[] {
  const [lower, upper] = isStationary ? STATIONARY_RANGE : CONDITIONAL_RANGE;
  return [...(orders.d === undefined ? [between(lower, upper)] : []), ...armaDomains(orders, true)];
}

/** The stationary process, exactly: as a moving average as long as the series, so that a pass takes O(n^2). */
export function stationaryArfima(orders: ArfimaOrders, length: number): LinearProcess {
  const { ar, ma, set } = armaPolynomials({ p: orders.p, q: orders.q });
  const gamma = new Float64Array(length + 1);
  const wanted = gamma.subarray(0, length);
  const autocovariances = new ArfimaAutocovariances();
  const one = Float64Array.of(1);
  return {
    domains: domainsOf(orders, true),
    presample: 0,
    set(theta) {
      set(theta, armaOffset(orders));
      return autocovariances.write(orders.d ?? theta[0], ar, ma, wanted);
    },
    ...kalmanFilter({
      transition: one,
      gains: new RankOneGains(gamma, one),
      presample: 0,
      start: (_x, state) => void state.fill(0),
    }),
  };
}

/** What it takes to difference standardised columns of this shape, again and again, without allocating. */
function roomFor(columns: readonly Float64Array[]) {
  const n = columns[0].length;
  return {
    weights: new Float64Array(n),
    filter: causalFilter(n, n),
    differences: columns.map((x) => x.slice()),
  };
}

/**
 * The process that starts with the series, from a past of zeros ("type II"), in O(n log n): the fractional differences
 * are an ARMA process given their first p values. It exists for any d, but `isStationary` keeps d below 1/2.
 */
export function truncatedArfima(orders: ArfimaOrders, isStationary = false): LinearProcess {
  const arma = conditionalArima({ p: orders.p, q: orders.q });
  const { presample } = arma;
  let d = 0;
  let room: ReturnType<typeof roomFor> | undefined;
  const colour: LinearProcess['colour'] = (x, from, shocks) => {
    const differences = fractionalDifference(x, d);
    arma.colour(differences, from, shocks);
    x.set(fractionalDifference(differences, -d).subarray(from), from);
  };
  return {
    domains: domainsOf(orders, isStationary),
    presample,
    set(theta) {
      d = orders.d ?? theta[0];
      return arma.set(theta.subarray(armaOffset(orders)));
    },
    whiten(columns, shocks, logF) {
      const { weights, filter, differences } = (room ??= roomFor(columns));
      fractionalWeights(d, weights);
      for (let j = 0; j < columns.length; j++) filter.apply(weights, columns[j], differences[j]);
      return arma.whiten(differences, shocks, logF);
    },
    colour,
    errorVariances(_x, _from, sums, out) {
      const response = new Float64Array(presample + out.length);
      colour(response, presample, out.fill(0).fill(1, 0, 1));
      addResponse(out.fill(0), 0, response.subarray(presample), sums, true);
    },
  };
}
