import { capability, Resampler, type Combination } from '@lagkit/core';

/** The rows of a sample in which one column is measured only on a random subsample. */
export interface Phases {
  /** Where that column is present, and where it is missing. */
  readonly second: Int32Array;
  readonly firstOnly: Int32Array;
}

declare module '@lagkit/core' {
  interface Estimator {
    /** Every sample must keep this pattern of missing values. */
    phases?(): Phases;
  }
}

export function phasesOf(costly: Float64Array): Phases {
  const rows = Int32Array.from(costly.keys());
  return {
    second: rows.filter((row) => !Number.isNaN(costly[row])),
    firstOnly: rows.filter((row) => Number.isNaN(costly[row])),
  };
}

export const twoPhaseRows = Resampler.define({
  id: 'two-phase-rows',
  summary: 'Draws the complete rows and the incomplete rows of a two-phase sample apart, with replacement.',
  source: 'Rao and Sitter (1997)',
  accepts: { gaps: true, irregular: true, columns: [2, Infinity] },
  assumes: ['independence'],
  needs: { estimator: ['phases'] },
  refuses: ({ estimator }) =>
    estimator?.options.N === undefined
      ? undefined
      : 'drawing with replacement imitates an infinite population, and N is finite',
  prepare({ series: { columns }, fit }) {
    const { second, firstOnly } = capability(fit, 'phases')();
    const strata = [second, firstOnly]
      .filter((rows) => rows.length > 0)
      .map((rows) => ({ rows, drawn: rows.slice() }));
    return {
      draw(random, into) {
        for (const { rows, drawn } of strata) {
          random.fillIndex(drawn, rows.length);
          for (let k = 0; k < columns.length; k++) {
            const from = columns[k];
            const to = into.columns[k];
            for (let i = 0; i < rows.length; i++) to[rows[i]] = from[rows[drawn[i]]];
          }
        }
      },
    };
  },
});

const DELETE_ROWS = ['jackknife', 'block-jackknife', 'bca', 'linearised'];

/** For the `refuses` of an estimator that offers `phases`. */
export function ignoresPhases({ resampler, interval }: Combination): string | undefined {
  if (resampler && resampler.id !== twoPhaseRows.definition.id)
    return 'that resampler does not keep the two phases apart';
  return interval && DELETE_ROWS.includes(interval.id)
    ? 'that interval treats the rows of both phases alike'
    : undefined;
}
