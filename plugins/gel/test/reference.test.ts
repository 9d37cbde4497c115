import { expect, test } from '@jest/globals';
import { createKit } from '@lagkit/core';
import gelPlugin, { gel } from '@lagkit/gel';
import { Inversion } from '@lagkit/numerics/inversion';
import { SmoothedMoments, smootherOf } from '@lagkit/numerics/moment-conditions';
import {
  examplePath,
  expectClose,
  readColumns,
  readReference,
  testWithInput,
} from '../../../test/support/index.js';
import { prepared } from '../../../test/support/prepare.js';
import { volumeOf, VOLUMES } from '../../../test/support/volumes.mjs';

const kit = createKit({ plugins: [gelPlugin] });
const { cases } = readReference('gel');
const caseOf = (name) => cases.find(({ id }) => id === name);
const valuesOf = ({ estimates }) => estimates.map(({ value }) => value);
const factsOf = ({ details }) => ({
  se: details.standardErrors,
  LR: details.likelihoodRatio,
  Q: details.scoreStatistic,
  gamma: details.multipliers,
});
const acd = (type = 'ET') => gel({ model: 'acd', bandwidth: 3, type });

async function smoothedAcd(options) {
  const { fit } = await prepared([gelPlugin], volumeOf(options), { estimator: acd() });
  const conditions = fit.momentConditions();
  const moments = new SmoothedMoments(conditions, smootherOf(conditions.smoothing, 252), fit.value);
  return { conditions, moments, inversion: new Inversion(moments.score, fit.value, conditions) };
}

for (const { id, options, expected, tolerance } of cases.filter(({ id }) => id.startsWith('iv-'))) {
  testWithInput(VOLUMES, id, async () => {
    const { type, kernel, bandwidth } = options;
    const result = await kit.fit(volumeOf(options), {
      transform: 'log',
      estimator: gel({ type, kernel, bandwidth, regressors: 'value@1', instruments: 'value@1..3' }),
    });
    const { beta, ...facts } = expected;
    expectClose(valuesOf(result), beta, { abs: 1e-7 });
    expectClose(factsOf(result), facts, { rel: tolerance.otherRel });
  });
}

testWithInput(VOLUMES, 'acd-statistics-at-point-MSFT-qs', async () => {
  const { options, expected, tolerance } = caseOf('acd-statistics-at-point-MSFT-qs');
  const { conditions, moments } = await smoothedAcd(options);
  const beta = Float64Array.from(options.beta);
  const statistic = async (id, type) =>
    valuesOf(
      await kit.test(volumeOf(options), {
        estimator: acd(type),
        test: { id, options: { beta0: options.beta } },
      }),
    )[0];
  const found = {
    gRow10: conditions.moments(beta).map((column) => column[9]),
    gBarSmoothed: moments.at(beta).gbar,
    omegaDiagonal: moments.longRunVariance(beta).map((row, i) => row[i]),
    Q: await statistic('gel-score', 'ET'),
    LR_EL: await statistic('gel-lr', 'EL'),
    LR_ET: await statistic('gel-lr', 'ET'),
    LR_CUE: await statistic('gel-lr', 'CUE'),
  };
  expectClose(found, expected, tolerance);
});

testWithInput(VOLUMES, 'acd-MSFT-2005-qs3: the fit, its slices and its projection', async () => {
  const { options, expected, tolerance } = caseOf('acd-MSFT-2005-qs3');
  const { beta, se, LR, Q, gamma, slice, projectionBeta1Upper } = expected;
  const result = await kit.fit(volumeOf(options), { estimator: acd() });
  expectClose({ beta: valuesOf(result), ...factsOf(result) }, { beta, se, LR, Q, gamma }, tolerance);

  const { inversion } = await smoothedAcd(options);
  const ends = (section) => {
    const { lower, upper } = section.setBelow(options.criticalValue);
    return [lower, upper];
  };
  expectClose({ beta1: ends(inversion.slice(1)), beta2: ends(inversion.slice(2)) }, slice, tolerance);
  expectClose(ends(inversion.profile(1)), [0, projectionBeta1Upper], tolerance);
});

testWithInput(VOLUMES, 'table-5-estimates: the volumes of five stocks', async () => {
  const { expected, tolerance } = caseOf('table-5-estimates');
  expect(expected).toHaveLength(10);
  for (const { published, prototype, ...stock } of expected) {
    const beta = valuesOf(await kit.fit(volumeOf(stock), { estimator: acd() }));
    expectClose(beta, prototype, { rel: tolerance.prototypeRel });
    expectClose(beta.slice(1), published, { abs: tolerance.publishedAbs });
  }
});

// From gel() of R's gmm 1.7, handed the same smoothed moments. Its LR is c = 3.75 times these.
test.each([
  ['EL', [-0.232226801, 0.651324056], 0.590291317],
  ['ET', [-0.230968649, 0.651290152], 0.575507076],
  ['CUE', [-0.229527258, 0.651380457], 0.551918175],
])('%s agrees with R on road casualties', async (type, slopes, LR) => {
  const { drivers, petrol } = readColumns(examplePath('road-casualties'));
  const roles = { regressors: ['petrol', 'drivers@1'], instruments: ['petrol', 'drivers@1..2'] };
  const result = await kit.fit(
    { columns: { drivers, petrol } },
    { transform: 'log', estimator: gel({ type, bandwidth: 3, ...roles }) },
  );
  expectClose([valuesOf(result).slice(1), result.details.likelihoodRatio], [slopes, LR], { abs: 1e-7 });
});
