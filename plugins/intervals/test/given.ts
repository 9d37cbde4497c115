import { createKit, definePlugin, Estimator, Resampler } from '@lagkit/core';
import intervals from '@lagkit/intervals';

const about = { summary: 'For tests.', source: 'None' };

/**
 * Runs the real interval methods on given numbers: an estimate and its variance, replicates and theirs, and jackknife
 * values. The resampler passes on a counter, which the estimator looks up.
 */
export function kitOn(input) {
  const {
    estimate,
    variance,
    replicates,
    replicateVariances,
    jackknife = [0, 1, 2],
    blockLength = 1,
  } = input;
  const n = jackknife.length + blockLength - 1;
  const cases = Int32Array.from({ length: n }, (_, t) => t);
  const estimator = Estimator.define({
    ...about,
    id: 'given',
    offers: ['cases', 'standardErrors'],
    prepare: ({ series }) => ({
      outputs: [{ name: 'given' }],
      cases: () => cases,
      estimate(sample, out) {
        if (sample.rows) out[0] = jackknife[cases.findIndex((t) => sample.rows[t] !== t)];
        else out[0] = sample === series ? estimate : (replicates[sample.columns[0][0]] ?? NaN);
      },
      standardErrors(sample, out) {
        out[0] = Math.sqrt(sample === series ? variance : replicateVariances[sample.columns[0][0]]);
      },
    }),
  });
  const resampler = Resampler.define({
    ...about,
    id: 'iid',
    offers: ['blockLength'],
    prepare() {
      let b = 0;
      return { blockLength: () => blockLength, draw: (_random, into) => void (into.columns[0][0] = b++) };
    },
  });
  const kit = createKit({
    plugins: [intervals, definePlugin({ name: 'given', methods: [estimator, resampler] })],
  });
  const base = { estimator, resampler, replicates: replicates.length };
  return {
    infer: (request) => kit.infer(cases, { ...base, ...request }),
    test: (request) => kit.test(cases, { ...base, ...request }),
  };
}

export const limitsOf = ({ estimates: [{ lower, upper }] }) => [lower, upper];
export const codesOf = ({ warnings }) => warnings.map(({ code }) => code);
