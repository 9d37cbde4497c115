import { chiSquareTail } from '../special/index.js';

/**
 * Doornik (1998), as transcribed in gretl. Each row is one of Johansen's cases, and weights m^2, m, 1, [m = 1], [m = 2]
 * and sqrt(m), for m common trends.
 */
const MOMENTS = {
  trace: {
    mean: [
      [2, -1, 0.07, 0.07, 0, 0],
      [2, 2.01, 0, 0.06, 0.05, 0],
      [2, 1.05, -1.55, -0.5, -0.23, 0],
      [2, 4.05, 0.5, -0.23, -0.07, 0],
      [2, 2.85, -5.1, -0.1, -0.06, 1.35],
    ],
    variance: [
      [3, -0.33, -0.55, 0, 0, 0],
      [3, 3.6, 0.75, -0.4, -0.3, 0],
      [3, 1.8, 0, -2.8, -1.1, 0],
      [3, 5.7, 3.2, -1.3, -0.5, 0],
      [3, 4, 0.8, -5.8, -2.66, 0],
    ],
  },
  maxEigenvalue: {
    mean: [
      [0, 6.0019, -2.7558, 0.67185, 0.1149, -2.7764],
      [0, 5.9498, 0.43402, 0.04836, 0.018198, -2.3669],
      [0, 5.8271, -1.6487, -1.6118, -0.25949, -1.5666],
      [0, 5.8658, 2.5595, -0.34443, -0.077991, -1.7552],
      [0, 5.6364, -0.90531, -3.5166, -0.47966, -0.21447],
    ],
    variance: [
      [0, 1.8806, -15.499, 1.1136, 0.070508, 14.714],
      [0, 2.2231, -7.9064, 0.58592, -0.034324, 12.058],
      [0, 2.0785, -9.7846, -3.368, -0.24528, 13.074],
      [0, 1.9955, -5.5428, 1.2425, 0.41949, 12.841],
      [0, 2.0899, -5.3303, -7.1523, -0.2526, 12.393],
    ],
  },
};

export type RankStatistic = keyof typeof MOMENTS;

/** The most common trends for which those moments are used. */
export const MOST_TRENDS = 12;

/** The asymptotic upper tail of a statistic for the cointegrating rank: that of the gamma law with its moments. */
export function rankTail(statistic: RankStatistic, x: number, johansenCase: number, trends: number): number {
  const terms = [trends ** 2, trends, 1, Number(trends === 1), Number(trends === 2), Math.sqrt(trends)];
  const [mean, variance] = Object.values(MOMENTS[statistic]).map((rows) =>
    rows[johansenCase - 1].reduce((sum, weight, i) => sum + weight * terms[i], 0),
  );
  return chiSquareTail((2 * x * mean) / variance, (2 * mean ** 2) / variance);
}
