import type { Row, Warning } from '../result.js';
import type { Score } from './trial.js';

/** How one pipeline did. Its `value` is the coverage. */
export interface CalibrationRow extends Row {
  readonly value: number;
  /** The shares of intervals that missed because the truth lay below them, and above them. */
  readonly missBelow: number;
  readonly missAbove: number;
  /** The median width; null if every run failed. */
  readonly width: number | null;
  /** The number of series on which it was refused. They count as misses. */
  readonly failures: number;
  /** The level to ask for, to get the coverage wanted. Null if none that was tried gives it. */
  readonly suggestedLevel: number | null;
}

/** Coverage within this many standard errors of the level cannot be told from it. */
const CLOSE_ENOUGH = 2.5;

export function verdictOf(
  { coverage, se, runs }: Score,
  level: number,
): 'undercovers' | 'overcovers' | undefined {
  // A coverage of 1 has no spread of its own to be judged by.
  const margin = CLOSE_ENOUGH * Math.max(se, coverage < 1 ? 0 : Math.sqrt((level * (1 - level)) / runs));
  return coverage < level - margin ? 'undercovers' : coverage > level + margin ? 'overcovers' : undefined;
}

export function rowOf(
  name: string,
  score: Score,
  level: number,
  suggestedLevel: number | null,
): CalibrationRow {
  const { coverage: value, se, below: missBelow, above: missAbove, width, failures } = score;
  const verdict = verdictOf(score, level);
  return {
    name,
    value,
    se,
    missBelow,
    missAbove,
    width: Number.isNaN(width) ? null : width,
    failures,
    suggestedLevel,
    ...(verdict && { flags: [verdict] }),
  };
}

const fallsShort = ({ flags }: Row): boolean => flags?.includes('undercovers') ?? false;

/** Those that hold their level come first, the narrowest first; then the rest, by their coverage. */
export function bestFirst(a: CalibrationRow, b: CalibrationRow): number {
  if (fallsShort(a) || fallsShort(b))
    return Number(fallsShort(a)) - Number(fallsShort(b)) || b.value - a.value;
  return Math.sign((a.width ?? Infinity) - (b.width ?? Infinity)) || 0;
}

const percent = (share: number): string => `${Number((100 * share).toPrecision(3))}%`;

export function warningsOf(row: CalibrationRow, { refusal, runs }: Score, level: number): Warning[] {
  const { name, value, failures, suggestedLevel } = row;
  const warnings: Warning[] = [];
  if (fallsShort(row)) {
    const cure =
      suggestedLevel === null
        ? 'No higher level that was tried makes up for it: use another pipeline.'
        : `Ask for the level ${suggestedLevel}, or use another pipeline.`;
    warnings.push({
      code: 'UNDERCOVERS',
      message: `${name} is right in ${percent(value)} of the simulated series, not ${percent(level)}. ${cure}`,
    });
  }
  if (refusal) {
    warnings.push({
      code: 'FAILED_RUNS',
      message: `${name} was refused on ${failures} of the ${runs} series, which count as misses. The first time: ${refusal.message}`,
    });
  }
  return warnings;
}
