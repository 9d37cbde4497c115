/**
 * A kernel on [-1, 1]. So that running sums can serve every window, it also states how K(ratio * (u - shift))
 * expands in a basis that does not depend on the shift: function number c + carriers * p is u^p times carrier c.
 */
export interface Kernel {
  at(u: number): number;
  /** Whether the weight at u = 1 is positive. */
  readonly closed: boolean;
  readonly carriers: readonly ((x: number) => number)[];
  /** The number of coefficients that `expand` writes. */
  readonly terms: number;
  expand(shift: number, ratio: number, out: Float64Array): void;
}

/** height * (1 - u^2)^power. */
function polynomialKernel(height: number, power: number): Kernel {
  return {
    at: (u) => height * (1 - u * u) ** power,
    closed: power === 0,
    carriers: [() => 1],
    terms: 2 * power + 1,
    expand(shift, ratio, out) {
      const square = ratio * ratio;
      const constant = 1 - square * shift * shift;
      const linear = 2 * square * shift;
      out[0] = height;
      for (let degree = 0; degree < 2 * power; degree += 2) {
        out[degree + 1] = out[degree + 2] = 0;
        for (let p = degree; p >= 0; p--) {
          out[p + 2] -= square * out[p];
          out[p + 1] += linear * out[p];
          out[p] *= constant;
        }
      }
    },
  };
}

const QUARTER_TURN = Math.PI / 2;

export const KERNELS = {
  epanechnikov: polynomialKernel(3 / 4, 1),
  uniform: polynomialKernel(1 / 2, 0),
  quartic: polynomialKernel(15 / 16, 2),
  cosine: {
    at: (u) => (Math.PI / 4) * Math.cos(QUARTER_TURN * u),
    closed: false,
    carriers: [(x) => Math.cos(QUARTER_TURN * x), (x) => Math.sin(QUARTER_TURN * x)],
    terms: 2,
    expand(shift, ratio, out) {
      out[0] = (Math.PI / 4) * Math.cos(QUARTER_TURN * ratio * shift);
      out[1] = (Math.PI / 4) * Math.sin(QUARTER_TURN * ratio * shift);
    },
  },
} satisfies Record<string, Kernel>;

export type KernelName = keyof typeof KERNELS;
export const KERNEL_NAMES = Object.keys(KERNELS) as KernelName[];
