import type { RandomStreams } from '@lagkit/numerics';

/** Where all randomness comes from. Rebind it to supply another generator. */
export interface RandomSource {
  /** The streams of one purpose under one seed. Replicate b uses stream b. */
  streams(seed: number | string, purpose: string): RandomStreams;
}
export const RandomSource = Symbol.for('lagkit.RandomSource');
