import { createKit, definePlugin, RandomSource } from '@lagkit/core';
import { expectClose, testWithInput } from '../../../test/support/index.js';
import {
  CASES,
  dataOf,
  energy,
  kit,
  limitsOf,
  PLUGINS,
  valuesOf,
} from '../../../test/support/regressions.js';

/** A kit whose replicate b takes the signs that `signsOf(b, n)` lists. A uniform below 1/2 gives the sign +1. */
function kitWithSigns(signsOf) {
  const streams = () => {
    let index = 0;
    return {
      seek: (next) => (index = next),
      fillUniform: (out) => out.set(signsOf(index, out.length).map((sign) => (sign > 0 ? 0.25 : 0.75))),
    };
  };
  const source = definePlugin({
    name: 'signs',
    bindings: ({ rebind }) => void rebind(RandomSource).toConstantValue({ streams }),
  });
  return createKit({ plugins: [...PLUGINS, source] });
}

/** The reference's stream: s <- 48271 s mod 2^31 - 1, with n values a draw. */
const lehmer = (seed) => (index, n) => {
  let state = seed;
  const all = Array.from({ length: (index + 1) * n }, () =>
    (state = (48271 * state) % 2147483647) / 2147483647 < 0.5 ? -1 : 1,
  );
  return all.slice(-n);
};

// These files are sorted, so neighbouring residuals are alike.
const unordered = (id, options = {}) => ({ id, options: { assumeIndependent: true, ...options } });

const TRANSFUSION = 'glm(response=donated, regressors=[recency, frequency, time], family=binomial)';
const ESTIMATORS = {
  'ols-rikz': 'ols(regressors=[nap, exposure])',
  'glm-transfusion': TRANSFUSION,
  'glm-rikz': 'glm(regressors=[nap, week], factors=week, family=poisson)',
  'ridge-energy': 'ridge(lambda=68.3, intercept=false)',
};

for (const [id, estimator] of Object.entries(ESTIMATORS)) {
  const { input, options, expected, tolerance } = CASES[id];
  testWithInput(input, id, async () => {
    const data = id === 'ridge-energy' ? energy() : dataOf({ input });
    const drawn = await kitWithSigns(lehmer(options.seed)).infer(data, {
      estimator,
      interval: unordered('anwb'),
    });
    const exact = await kit.infer(data, { estimator, interval: unordered('anwb-moments') });
    const { index } = expected.contrast;
    const halfWidth = ({ estimates }) => estimates[index].upper - estimates[index].value;
    expectClose(
      drawn.pipeline,
      { replicates: options.B, interval: { options: { leverage: options.leverage } } },
      {},
    );
    expectClose(
      {
        coef: valuesOf(drawn),
        region: { anwb: drawn.details.ellipsoid, moments: exact.details.ellipsoid },
        contrast: {
          index,
          se: exact.estimates[index].se,
          anwbHalfWidth: halfWidth(drawn),
          momentsHalfWidth: halfWidth(exact),
        },
      },
      expected,
      tolerance,
    );
  });
}

function testCase(id, find) {
  const { input, expected, tolerance } = CASES[id];
  testWithInput(input, id, async () => expectClose(await find(dataOf({ input })), expected, tolerance));
}

const limitsBy = async (data, estimator, interval) =>
  limitsOf(await kit.infer(data, { estimator, interval: unordered(interval) }));

testCase('transfusion-table-5.4', async (data) => ({
  wald: await limitsBy(data, TRANSFUSION, 'wald'),
  likelihoodRatio: await limitsBy(data, TRANSFUSION, 'profile-lr'),
}));

testCase('appendix-poisson', async (data) => {
  const estimator = 'glm(family=poisson, intercept=false)';
  return {
    waldFirstTwo: (await limitsBy(data, estimator, 'wald')).slice(0, 2),
    likelihoodRatio: await limitsBy(data, estimator, 'profile-lr'),
  };
});

for (const [id, estimator] of Object.entries({
  'rikz-poisson': 'glm(regressors=nap, family=poisson)',
  'rikz-quasipoisson': 'glm(regressors=[nap, week], factors=week, family=quasipoisson)',
})) {
  testCase(id, async (data) => {
    const result = await kit.fit(data, { estimator });
    return { ...result.details, coef: valuesOf(result), se: result.estimates.map(({ se }) => se) };
  });
}

testCase('lasso-energy', async () => {
  const estimator = (method) => `lasso(lambda=400, intercept=false, method=${method})`;
  const result = await kit.infer(energy(), {
    estimator: estimator('exact'),
    interval: unordered('anwb-moments'),
  });
  return {
    coef: valuesOf(result),
    ridgeApproxAsPrinted: valuesOf(await kit.fit(energy(), { estimator: estimator('ridge-approximation') })),
    activeSetMoments: result.details.ellipsoid,
  };
});

testCase('enumeration', async ({ columns: { richness, nap } }) => {
  const data = { columns: { richness: richness.slice(0, 12), nap: nap.slice(0, 12) } };
  const everySign = kitWithSigns((index, n) =>
    Array.from({ length: n }, (_, i) => ((index >> i) & 1 ? 1 : -1)),
  );
  const request = {
    estimator: 'ols',
    interval: unordered('wild-scores'),
    replicates: 4096,
    keepReplicates: true,
  };
  const { replicates, details } = await everySign.infer(data, request);
  const statistics = replicates[0].map((first, b) => first ** 2 + replicates[1][b] ** 2);
  const mean = statistics.reduce((sum, value) => sum + value) / 4096;
  const variance = statistics.reduce((sum, value) => sum + (value - mean) ** 2, 0) / 4096;
  const { ellipsoid } = (await kit.infer(data, { estimator: 'ols', interval: unordered('anwb-moments') }))
    .details;
  expectClose(ellipsoid, { mean, variance }, { rel: 1e-12 });
  return { mean, variance, quantile95: details.ellipsoid.radius2, momentsRadius2: ellipsoid.radius2 };
});
