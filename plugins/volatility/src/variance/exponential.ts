import { anyReal, stationary } from '@lagkit/numerics/likelihood';
import {
  lagNames,
  meanSquare,
  repeated,
  total,
  type Orders,
  type Recursion,
  type Track,
  type VarianceEquation,
} from './equation.js';

const { abs, exp, log, sign, sqrt } = Math;

/**
 * The coefficients are (omega, alpha, gamma, beta, E|z|). Before the sample there is no news, and h is the mean of
 * u^2. Each array here begins with that presample.
 */
function exponentialRecursion(c: Float64Array, track: Track, { arch, garch }: Orders): Recursion {
  const { n, u, h } = track;
  const lead = Math.max(arch, garch);
  const last = c.length - 1;
  const [size, z, logH, inSize, inZ, inLogH] = repeated(6, 0).map(() => new Float64Array(lead + h.length));

  function advance(t: number): void {
    const now = lead + t;
    let sum = c[0];
    for (let i = 1; i <= arch; i++) sum += c[i] * size[now - i] + c[arch + i] * z[now - i];
    for (let j = 1; j <= garch; j++) sum += c[2 * arch + j] * logH[now - j];
    logH[now] = sum;
    h[t] = exp(sum);
  }
  function step(t: number): void {
    z[lead + t] = u[t] / sqrt(h[t]);
    size[lead + t] = abs(z[lead + t]) - c[last];
    advance(t + 1);
  }
  return {
    step,
    filter() {
      logH.fill(log(meanSquare(track)), 0, lead);
      advance(0);
      for (let t = 0; t < n; t++) step(t);
    },
    adjoint({ u: inU, h: inH, coefficients: inC }) {
      inSize.fill(0);
      inZ.fill(0);
      inLogH.fill(0);
      for (let t = n - 1, now = lead + t; t >= 0; t--, now--) {
        const inShock = inZ[now] + inSize[now] * sign(z[now]);
        const g = inLogH[now] + inH[t] * h[t] - (inShock * z[now]) / 2;
        inU[t] += inShock / sqrt(h[t]);
        inC[0] += g;
        inC[last] -= inSize[now];
        for (let i = 1; i <= arch; i++) {
          inC[i] += g * size[now - i];
          inC[arch + i] += g * z[now - i];
          inSize[now - i] += g * c[i];
          inZ[now - i] += g * c[arch + i];
        }
        for (let j = 1; j <= garch; j++) {
          inC[2 * arch + j] += g * logH[now - j];
          inLogH[now - j] += g * c[2 * arch + j];
        }
      }
      const viaStart = (2 * total(inLogH, 0, lead)) / (n * exp(logH[0]));
      for (let t = 0; t < n; t++) inU[t] += viaStart * u[t];
    },
  };
}

/** log h = omega + alpha (|z| - E|z|) + gamma z + beta log h, with the right side at earlier times. */
export function egarchEquation(orders: Orders): VarianceEquation {
  const { arch, garch } = orders;
  const count = 1 + 2 * arch + garch;
  const start = (alpha: number, beta: number): number[] => [
    0,
    ...repeated(arch, alpha / arch),
    ...repeated(arch, 0),
    ...repeated(garch, beta / garch),
  ];
  return {
    names: ['omega', ...lagNames('alpha', arch), ...lagNames('gamma', arch), ...lagNames('beta', garch)],
    domains: [...repeated(1 + 2 * arch, anyReal), stationary(garch)],
    starts: [start(0.1, 0.95), start(0.3, 0.8)],
    kinked: () => true,
    coefficientCount: count + 1,
    coefficients(theta, at, law, out) {
      for (let i = 0; i < count; i++) out[i] = theta[at + i];
      out[count] = law.meanAbs();
    },
    recursion: (coefficients, track) => exponentialRecursion(coefficients, track, orders),
    omegaIn: (unit, theta, at) => theta[at] + 2 * log(unit) * (1 - total(theta, at + 1 + 2 * arch, garch)),
    longRun: (theta, at) => ({ persistence: total(theta, at + 1 + 2 * arch, garch) }),
  };
}
