import type { Random } from '@lagkit/numerics';
import type { Sample } from '../sample.js';

export interface SimulationCapabilities {
  /**
   * Writes a series drawn from the fitted model, in which the estimate is the true value. `into` starts as a copy of
   * the data, so columns that the model takes as given can be left alone. It must depend on `random` alone.
   */
  simulate(random: Random, into: Sample): void;
}
