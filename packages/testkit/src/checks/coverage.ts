import { mean, randomStreams } from '@lagkit/numerics';
import { normalCdf } from '@lagkit/numerics/normal';
import { coverageStudy } from '../coverage.js';
import { simulateArma } from '../simulate.js';
import type { Candidate, Subject } from '../subject.js';
import { demand, type Rule } from './rule.js';

const LEVEL = 0.9;
/** Wide enough for the small-sample error of a sound method. Ignoring the dependence gives 0.66. */
const [LEAST, MOST] = [0.73, 0.995];
const N = 120;
const SMOOTHED_RUNS = 8;
const COUNTED_RUNS = 100;

function isAboutTheMean({ info, usage: { verb = 'infer', request = {}, data } }: Candidate): boolean {
  const general = ['resampler', 'interval'].includes(info.role) && info.accepts.minColumns === 1;
  return (
    general &&
    verb === 'infer' &&
    !data &&
    ((request as { estimator?: unknown }).estimator ?? 'mean') === 'mean'
  );
}

/** The standard deviation of the mean of n values of a stationary AR(1) with unit shocks. */
function sdOfMean(phi: number, n: number): number {
  let sum = n;
  for (let lag = 1; lag < n; lag++) sum += 2 * (n - lag) * phi ** lag;
  return Math.sqrt(sum / (1 - phi * phi)) / n;
}

/**
 * Coverage for the mean of a Gaussian AR(1). The error of the mean is normal with a known spread, and all but
 * independent of how far the limits lie from it. So each run gives its chance of covering, and a few runs do the work
 * of the hundreds that counting would need.
 */
async function smoothedCoverage({ run, pipeline }: Subject): Promise<number> {
  const phi = pipeline.some(({ assumes }) => assumes.includes('independence')) ? 0 : 0.5;
  const sd = sdOfMean(phi, N);
  const random = randomStreams('conformance', 'coverage');
  let total = 0;
  for (let seed = 0; seed < SMOOTHED_RUNS; seed++) {
    const data = simulateArma(random, { n: N, ar: [phi] }).map((value) => 10 + value);
    const [{ value, lower = -Infinity, upper = Infinity }] = (
      await run({ data, request: { level: LEVEL, seed } })
    ).estimates;
    const centre = mean(data);
    demand(
      Math.abs(Number(value) - centre) < 1e-9,
      'The estimator is not the mean, so the usage needs a trial.',
    );
    total += normalCdf((centre - lower) / sd) - normalCdf((centre - upper) / sd);
  }
  return total / SMOOTHED_RUNS;
}

export const coverageRules: Rule[] = [
  {
    id: 'coverage',
    name: 'covers about as often as it says',
    applies: (candidate) => candidate.usage.trial !== undefined || isAboutTheMean(candidate),
    async check(subject) {
      const { trial } = subject.usage;
      const coverage = trial
        ? (
            await coverageStudy({
              runs: COUNTED_RUNS,
              simulate: trial,
              analyse: (data, seed) => subject.run({ data, request: { level: LEVEL, seed } }),
            })
          ).pointwise
        : await smoothedCoverage(subject);
      const found = `Its ${100 * LEVEL}% intervals cover ${(100 * coverage).toFixed(1)}% of the time`;
      demand(
        coverage >= LEAST,
        `${found}. If it is meant for independent data, declare that it assumes independence.`,
      );
      demand(coverage <= MOST, `${found}, so they are far too wide.`);
    },
  },
];
