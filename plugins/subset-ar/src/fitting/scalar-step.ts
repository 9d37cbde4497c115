import { LEAST_VARIANCE, type Rule, type Step } from './cell.js';
import { ErrorSums } from './error-sums.js';

/** The step for one series. The rules are written in the ratio V / U, which on a subset of lags is not 1. */
export function scalarStep(rule: Rule, mostLags: number): Step {
  const sums = new ErrorSums(mostLags, 1);
  const { points, forward, backward, ee, eb, bb } = sums;

  return (products, lags, store, left, right, at) => {
    const m = lags.length;
    const span = lags[m - 1];
    const ratio = store[right] / store[left];

    let reflection = NaN;
    if (rule === 'yule-walker') {
      let unexplained = products.autocovariance(span, 0, 0);
      for (let a = 1; a < m; a++)
        unexplained -= store[left + a] * products.autocovariance(span - lags[a - 1], 0, 0);
      reflection = unexplained / store[right];
    } else if (!Number.isNaN(ratio)) {
      for (let a = 1; a < m; a++) {
        points[a] = lags[a - 1];
        forward[a] = -store[left + a];
        backward[a] = -store[right + m - a];
      }
      points[m] = span;
      forward[0] = backward[m] = 1;
      forward[m] = backward[0] = 0;
      sums.compute(products, m);
      if (rule === 'burg') reflection = ((1 + ratio) * eb[0]) / (bb[0] + ratio * ratio * ee[0]);
      else if (rule === 'nuttall-strand') reflection = (2 * eb[0]) / (bb[0] + ratio * ee[0]);
      else reflection = eb[0] / (Math.sqrt(ratio * ee[0]) * Math.sqrt(bb[0]));
    }

    const backReflection = reflection * ratio;
    const back = at + m + 1;
    for (let a = 1; a < m; a++) {
      store[at + a] = store[left + a] - reflection * store[right + m - a];
      store[back + a] = store[right + a] - backReflection * store[left + m - a];
    }
    store[at + m] = reflection;
    store[back + m] = backReflection;

    const kept = 1 - reflection * backReflection;
    const sound =
      Number.isFinite(kept) &&
      Math.abs(kept * store[left]) > LEAST_VARIANCE * products.autocovariance(0, 0, 0);
    store[at] = sound ? kept * store[left] : NaN;
    store[back] = sound ? kept * store[right] : NaN;
    return sound;
  };
}
