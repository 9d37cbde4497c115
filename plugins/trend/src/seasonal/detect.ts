import { median } from '@lagkit/numerics';
import type { Observed } from '../observed.js';
import { fitHarmonics, harmonicsAllowed } from './harmonics.js';
import { lombScarglePower } from './lomb-scargle.js';
import { DEFAULT_POLYNOMIAL } from './seasonal-fourier.js';

const NEIGHBOURS = 16;
/** Noise with a smooth spectrum gives a peak this far above its neighbours' median about once in 1000 series. */
const PEAK = 15;

/**
 * Whether the series has a cycle of this period: a peak of the periodogram, at the cycle or its second harmonic, that
 * stands far above the frequencies beside it. Comparing with neighbours keeps persistent noise from passing for one.
 */
export function hasCycle(observed: Observed, period: number): boolean {
  const { slots, n } = observed;
  const cyclesSeen = n / period;
  if (cyclesSeen < 2 || harmonicsAllowed(period) < 1) return false;
  const detrended = fitHarmonics(observed, { period, M: 0, polynomial: DEFAULT_POLYNOMIAL })?.residuals;
  if (!detrended) return false;
  const power = (cycles: number): number => lombScarglePower(slots, detrended, 0, cycles / period);

  return [1, 2].slice(0, harmonicsAllowed(period)).some((harmonic) => {
    const beside: number[] = [];
    for (let step = 1; beside.length < NEIGHBOURS && step < 4 * NEIGHBOURS; step++) {
      for (const cycles of [harmonic - step / cyclesSeen, harmonic + step / cyclesSeen]) {
        const clear = Math.abs(cycles - Math.round(cycles)) * cyclesSeen > 0.5;
        if (clear && cycles * cyclesSeen > 1.5 && cycles < period / 2) beside.push(power(cycles));
      }
    }
    return beside.length > 0 && power(harmonic) > PEAK * median(Float64Array.from(beside));
  });
}
