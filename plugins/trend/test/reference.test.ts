import { createKit } from '@lagkit/core';
import intervals, { bandPointwise } from '@lagkit/intervals';
import trend, { kernelTrend, lombScargle, mcv, observedShare, seasonalFourier } from '@lagkit/trend';
import wild from '@lagkit/wild-bootstrap';
import { shiftingMean } from '../../../test/studies/designs/trend.mjs';
import {
  expectClose,
  inputPath,
  readColumns,
  readReference,
  testWithInput,
} from '../../../test/support/index.js';
import { informationCriteria } from '../src/seasonal/harmonics.js';

const kit = createKit({ plugins: [trend, wild, intervals] });
const values = async (y, estimator) => (await kit.fit(y, { estimator })).estimates.map(({ value }) => value);

async function exactBand(y, { method, atIndex: at, gamma, ell, seasonal, h, degree, pilotC }) {
  const { estimates } = await kit.infer(y, {
    estimator: kernelTrend({ h, degree, pilotC, at, seasonal: seasonal && seasonalFourier(seasonal) }),
    resampler: { id: method, options: { gamma, ell } },
    interval: bandPointwise({ exact: true }),
  });
  const column = (pick) => estimates.map(pick);
  return {
    trend: column((row) => row.value),
    bootMean: column((row) => row.value - (row.lower + row.upper) / 2),
    bootSd: column((row) => row.se),
    lower95: column((row) => row.lower),
    upper95: column((row) => row.upper),
  };
}

const runners = {
  'kernel-trend': async (y, { h, degree, kernel, atIndex: at }) => ({
    trend: await values(y, kernelTrend({ h, degree, kernel, at })),
    observedShare: await values(y, observedShare({ h, kernel, at })),
  }),
  async mcv(y, { degree, k, grid }) {
    const { details } = await kit.fit(y, { estimator: kernelTrend({ degree, h: mcv({ k, grid }) }) });
    return {
      h: details.h,
      points: details.bandwidth.points,
      cv: details.bandwidth.curve.map(({ cv }) => cv),
    };
  },
  async 'seasonal-fourier'(y, { period, M, polynomial, mse, observed }) {
    if (!y) {
      const criteria = M.map((harmonics, i) => informationCriteria(mse[i], observed, 2 * harmonics + 1));
      return { aic: criteria.map(({ aic }) => aic), bic: criteria.map(({ bic }) => bic) };
    }
    const { estimates, details } = await kit.fit(y, {
      estimator: seasonalFourier({ period, M, polynomial }),
    });
    return { coef: estimates.map(({ value }) => value), ...details };
  },
  'lomb-scargle': async (y, { period, cyclesPerPeriod: cycles }) => ({
    power: await values(y, lombScargle({ period, cycles })),
  }),
  awb: exactBand,
  dwb: exactBand,
  'shifting-mean-dgp': (_, { tau }) => ({ trend: tau.map(shiftingMean) }),
};

// The case of the fixed deviations is with the bands, in @lagkit/intervals.
for (const { id, input, options, expected, tolerance } of readReference('trend-bands').cases) {
  if (options.method === 'band-simultaneous') continue;
  testWithInput(input, id, async () => {
    const y = input && Object.values(readColumns(inputPath(input)))[1];
    expectClose(await runners[options.method](y, options), expected, tolerance);
  });
}
