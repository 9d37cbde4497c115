/** K(s) = log E exp(s X), with its first two derivatives, which must be analytic and not differences. */
export interface CgfValue {
  readonly K: number;
  readonly K1: number;
  readonly K2: number;
}

/** A cumulant generating function. */
export interface Cgf {
  /** Where the domain has no closed form, give a wider one, and a K that is not finite outside the true one. */
  eval(s: number): CgfValue;
  /** The open interval around 0 in which K is finite. */
  readonly domain: readonly [low: number, high: number];
  /** The least and greatest values of X, which may be infinite. */
  readonly support: readonly [low: number, high: number];
  /** The longest first step towards a saddlepoint, for a law whose tiny variance would suggest one that overflows. */
  readonly maxStep?: number;
}

const total = <T>(items: readonly T[], of: (item: T, i: number) => number): number =>
  items.reduce((sum, item, i) => sum + of(item, i), 0);

const least = (cgfs: readonly Cgf[], of: (cgf: Cgf) => number): number =>
  cgfs.reduce((low, cgf) => Math.min(low, of(cgf)), Infinity);

const greatest = (cgfs: readonly Cgf[], of: (cgf: Cgf) => number): number => -least(cgfs, (cgf) => -of(cgf));

const sharedBy = (cgfs: readonly Cgf[]): Pick<Cgf, 'domain' | 'maxStep'> => ({
  domain: [greatest(cgfs, ({ domain }) => domain[0]), least(cgfs, ({ domain }) => domain[1])],
  maxStep: least(cgfs, ({ maxStep = Infinity }) => maxStep),
});

/** Of the sum of n > 0 independent copies of X: n K(s). */
export function cgfOfCopies(cgf: Cgf, n: number): Cgf {
  return {
    ...sharedBy([cgf]),
    support: [n * cgf.support[0], n * cgf.support[1]],
    eval(s) {
      const { K, K1, K2 } = cgf.eval(s);
      return { K: n * K, K1: n * K1, K2: n * K2 };
    },
  };
}

/** Of a sum of independent variables. */
export function cgfOfSum(cgfs: readonly Cgf[]): Cgf {
  return {
    ...sharedBy(cgfs),
    support: [total(cgfs, ({ support }) => support[0]), total(cgfs, ({ support }) => support[1])],
    eval(s) {
      const terms = cgfs.map((cgf) => cgf.eval(s));
      return {
        K: total(terms, ({ K }) => K),
        K1: total(terms, ({ K1 }) => K1),
        K2: total(terms, ({ K2 }) => K2),
      };
    },
  };
}

/** Of a X + b, for a that is not 0: K(a s) + b s. */
export function cgfOfScaled(cgf: Cgf, a: number, b = 0): Cgf {
  const [low, high] = a > 0 ? [0, 1] : [1, 0];
  return {
    domain: [cgf.domain[low] / a, cgf.domain[high] / a],
    support: [a * cgf.support[low] + b, a * cgf.support[high] + b],
    maxStep: (cgf.maxStep ?? Infinity) / Math.abs(a),
    eval(s) {
      const { K, K1, K2 } = cgf.eval(a * s);
      return { K: K + b * s, K1: a * K1 + b, K2: a * a * K2 };
    },
  };
}

/** The logarithm of the sum of exp(terms), and each term's share of that sum. */
function softmax(terms: readonly number[]): { log: number; shares: number[] } {
  const top = terms.reduce((a, b) => Math.max(a, b), -Infinity);
  const scaled = terms.map((term) => Math.exp(term - top));
  const sum = total(scaled, (value) => value);
  return { log: top + Math.log(sum), shares: scaled.map((value) => value / sum) };
}

/**
 * Of a finite mixture. The weights are scaled to sum to 1, so leaving a part out conditions on the others, and it
 * does so without subtracting near-equal numbers.
 */
export function cgfOfMixture(parts: readonly { readonly logWeight: number; readonly cgf: Cgf }[]): Cgf {
  const present = parts.filter(({ logWeight }) => logWeight > -Infinity);
  const cgfs = present.map(({ cgf }) => cgf);
  const logTotal = softmax(present.map(({ logWeight }) => logWeight)).log;
  return {
    ...sharedBy(cgfs),
    support: [least(cgfs, ({ support }) => support[0]), greatest(cgfs, ({ support }) => support[1])],
    eval(s) {
      const values = cgfs.map((cgf) => cgf.eval(s));
      const { log, shares } = softmax(values.map(({ K }, j) => present[j].logWeight - logTotal + K));
      const K1 = total(values, (value, j) => shares[j] * value.K1);
      return { K: log, K1, K2: total(values, (value, j) => shares[j] * (value.K2 + (value.K1 - K1) ** 2)) };
    },
  };
}
