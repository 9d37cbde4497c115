export const HAC_KERNELS = ['quadratic-spectral', 'bartlett', 'parzen', 'tukey-hanning'] as const;
export type HacKernel = (typeof HAC_KERNELS)[number];

interface Kernel {
  weight(x: number): number;
  /** The weight is zero from here on. */
  readonly support: number;
  /** The best bandwidth is c (n alpha)^(1 / (2q + 1)), where alpha measures the dependence. */
  readonly c: number;
  readonly q: 1 | 2;
  /** Newey and West estimate alpha from a number of lags that grows as n to this power. */
  readonly pilotPower: number;
}

function quadraticSpectral(x: number): number {
  const y = (6 * Math.PI * x) / 5;
  // The closed form cancels near zero.
  return y < 0.01 ? 1 - y ** 2 / 10 + y ** 4 / 280 : (3 * (Math.sin(y) / y - Math.cos(y))) / y ** 2;
}

const parzen = (x: number): number => (x <= 0.5 ? 1 - 6 * x ** 2 + 6 * x ** 3 : 2 * Math.max(0, 1 - x) ** 3);

export const KERNELS: Readonly<Record<HacKernel, Kernel>> = {
  bartlett: { weight: (x) => Math.max(0, 1 - x), support: 1, c: 1.1447, q: 1, pilotPower: 2 / 9 },
  parzen: { weight: parzen, support: 1, c: 2.6614, q: 2, pilotPower: 4 / 25 },
  'quadratic-spectral': { weight: quadraticSpectral, support: Infinity, c: 1.3221, q: 2, pilotPower: 2 / 25 },
  // The one kernel here whose estimate can be negative.
  'tukey-hanning': {
    weight: (x) => (x < 1 ? (1 + Math.cos(Math.PI * x)) / 2 : 0),
    support: 1,
    c: 1.7462,
    q: 2,
    pilotPower: 4 / 25,
  },
};

/** The weight of the lag that is x bandwidths long (Andrews 1991). */
export const kernelWeight = (kernel: HacKernel, x: number): number => KERNELS[kernel].weight(Math.abs(x));
