import { isLagkitError, type Data, type Result, type Row } from '@lagkit/core';
import { median, randomStreams, type Random } from '@lagkit/numerics';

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

export interface Coverage {
  readonly runs: number;
  /** Runs that were refused. They count as misses. */
  readonly failures: number;
  /** The share of runs in which every row's interval held its true value, and the standard error of that share. */
  readonly coverage: number;
  readonly se: number;
  /** The share of all rows whose interval held. */
  readonly pointwise: number;
  /** The shares of all rows whose true value lay below the interval, and above it. */
  readonly below: number;
  readonly above: number;
  /** The median over runs of the mean width. */
  readonly width: number;
  /** The mean over runs of the median width. */
  readonly meanWidth: number;
}

/** How often an analysis is right on series whose truth is known. Rows without limits are passed over. */
export async function coverageStudy({ runs, seed = 'study', simulate, analyse }: Study): Promise<Coverage> {
  const random = randomStreams(seed, 'coverage');
  const meanWidths: number[] = [];
  const tally = { failures: 0, held: 0, pointwise: 0, below: 0, above: 0, medianWidths: 0 };

  for (let run = 0; run < runs; run++) {
    random.seek(run);
    const { data, truth } = simulate(random);
    const result = await analyse(data, `${seed}/${run}`).catch((error: unknown) => {
      if (isLagkitError(error) && error.name === 'InputError' && !REQUEST_FAULTS.test(error.code))
        return undefined;
      throw error;
    });
    const rows = (result?.estimates ?? [])
      .map((row, index) => ({ row, index }))
      .filter(({ row }) => row.lower !== undefined || row.upper !== undefined)
      .map(({ row, index }) => ({
        lower: row.lower ?? -Infinity,
        upper: row.upper ?? Infinity,
        truth: truth(row, index),
      }));
    if (rows.length === 0) {
      tally.failures++;
      continue;
    }
    const below = rows.filter((row) => row.truth < row.lower).length / rows.length;
    const above = rows.filter((row) => row.truth > row.upper).length / rows.length;
    const widths = Float64Array.from(rows, ({ lower, upper }) => upper - lower);
    tally.held += below + above === 0 ? 1 : 0;
    tally.pointwise += 1 - below - above;
    tally.below += below;
    tally.above += above;
    tally.medianWidths += median(widths);
    meanWidths.push(widths.reduce((sum, width) => sum + width) / widths.length);
  }

  const coverage = tally.held / runs;
  return {
    runs,
    failures: tally.failures,
    coverage,
    se: Math.sqrt((coverage * (1 - coverage)) / runs),
    pointwise: tally.pointwise / runs,
    below: tally.below / runs,
    above: tally.above / runs,
    width: median(Float64Array.from(meanWidths)),
    meanWidth: tally.medianWidths / meanWidths.length,
  };
}

/** Faults of the study itself, which no simulated series could cure. */
const REQUEST_FAULTS = /OPTION|METHOD|BAD_/;
