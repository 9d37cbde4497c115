import { ALMOST_ZERO, solveDesign } from './design.js';
import type { Design } from './ssprt.js';

/** Table 1 of Lee and Young (1996): by levels and then by C, the values a and then b. */
const TABLE: Readonly<Record<string, Readonly<Record<number, readonly number[]>>>> = {
  '0.9,0.94,0.98': {
    150: [-1.746, -1.068, -0.308, 2.807],
    500: [-3.777, -2.435, -1.071, 4.667],
    5000: [-13.36, -8.666, -4.263, 13.42],
  },
  '0.9,0.95,0.995': {
    150: [-1.715, -0.891, ALMOST_ZERO, 2.867],
    500: [-3.674, -2.061, -0.176, 4.804],
    5000: [-13.35, -7.608, -1.84, 13.43],
  },
  '0.75,0.9,0.99': {
    150: [-3.083, -1.467, -0.026, 3.87],
    500: [-6.241, -3.092, -0.545, 6.563],
    5000: [-20.32, -10.46, -2.79, 20.32],
  },
  '0.9,0.92,0.94,0.96,0.98': {
    150: [-1.773, -1.482, -1.077, -0.786, -0.308, 2.76],
    500: [-3.827, -3.111, -2.451, -1.798, -1.073, 4.607],
    5000: [-13.34, -10.86, -8.661, -6.548, -4.262, 13.44],
  },
};

const MOST_KEPT = 100;
const solved = new Map<string, Design>();

/** The published critical values where there are any, and otherwise those of problem P. */
export function designFor(levels: readonly number[], C: number): Design {
  const printed = TABLE[levels.join()]?.[C];
  if (printed) return { levels, a: printed.slice(0, -1), b: printed[levels.length] };
  const key = `${levels.join()} ${C}`;
  const design = solved.get(key) ?? solveDesign([...levels], C);
  if (solved.size >= MOST_KEPT) solved.clear();
  solved.set(key, design);
  return { levels, a: [...design.a], b: design.b };
}
