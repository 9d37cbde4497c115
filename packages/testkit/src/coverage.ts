import { CoverageTally, type Coverage, type Data, type Result, type Row } from '@lagkit/core';
import { randomStreams, type Random } from '@lagkit/numerics';
import { unlessRefusedData } from './refusal.js';

export type { Coverage };

export interface Trial {
  readonly data: Data;
  /** The true value of a row of the result. */
  truth(row: Row, index: number): number;
}

export interface Study {
  readonly runs: number;
  readonly seed?: number | string;
  simulate(random: Random): Trial;
  /** Analyses one simulated series. Pass the seed on, so that the study can be repeated. */
  analyse(data: Data, seed: string): Promise<Pick<Result, 'estimates'>>;
}

/** How often an analysis is right on series whose truth is known. Rows without limits are passed over. */
export async function coverageStudy({ runs, seed = 'study', simulate, analyse }: Study): Promise<Coverage> {
  const random = randomStreams(seed, 'coverage');
  const tally = new CoverageTally();

  for (let run = 0; run < runs; run++) {
    random.seek(run);
    const { data, truth } = simulate(random);
    const result = await analyse(data, `${seed}/${run}`).catch(unlessRefusedData);
    tally.add(result?.estimates ?? [], truth);
  }
  return tally.summary();
}
