import { oneLag, oneLagDistribution, subsetWald, varModel } from '@lagkit/subset-ar';
import { expectClose, readReference } from '../../../test/support/index.js';
import { expectFields, kit, tableOf } from './support.js';

const { cases } = readReference('subset-ar');
const casesOf = (pattern) => cases.filter(({ method }) => pattern.test(method));

test('every case is of a kind that is checked here', () => {
  expect(casesOf(/^(subset-.*|one-lag|one-lag-saddlepoint(-interval)?|var-model)$/)).toHaveLength(77);
});

test.each(casesOf(/^subset-(?!search)/))('$id', async ({ method, input, options, expected, tolerance }) => {
  const data = tableOf(input);
  const { details, estimates } = await kit.infer(data, {
    estimator: { id: method, options },
    interval: subsetWald,
  });
  const ahead = expected.forecast && varModel(details).forecast(data, expected.forecast.length);
  const actual = {
    ...details,
    standardErrors: estimates.map(({ se }) => se),
    forecast: ahead?.values,
    forecastMse: ahead?.mse,
    backwardLags: details.backward?.lags,
    backwardCoefficients: details.backward?.coefficients,
    backwardSigma: details.backward?.sigma,
  };
  const errors = expected.standardErrors && { standardErrors: expected.standardErrors.flat(2) };
  expectFields(actual, { ...expected, ...errors }, tolerance);
  const values = estimates.map(({ value }) => value);
  expect(values).toEqual(details.coefficients.flat(2));
});

test.each(casesOf(/^subset-search/))('$id', async ({ method, input, options, expected, tolerance }) => {
  const estimator = { id: method, options: { ...options, keep: expected.best.length } };
  const { details } = await kit.fit(tableOf(input), { estimator });
  expectClose(details.candidates, expected.best, { rel: tolerance.default });
  expect(details.lags).toEqual(expected.best[0].lags);
  expect(details.search).toMatchObject({
    tried: expected.candidates,
    nonCausal: expected.nonCausal,
    cells: expected.candidates - 1,
  });
});

test.each(casesOf(/^one-lag$/))('$id', async ({ input, options, expected, tolerance }) => {
  const fit = async (more) =>
    (await kit.fit(tableOf(input), { estimator: oneLag({ ...options, ...more }) })).details;
  const mle = await fit({ mle: true });
  const actual = {
    yuleWalker: (await fit({ c1: 1, c2: 1 })).coefficients[0],
    burg: (await fit({})).coefficients[0],
    leastSquares: (await fit({ c1: 1, c2: 0 })).coefficients[0],
    mle: mle.coefficients[0],
    mleSigma: mle.sigma,
  };
  expectFields(actual, expected, tolerance);
});

test.each(casesOf(/^one-lag-saddlepoint$/))('$id', ({ options, expected, tolerance }) => {
  const law = oneLagDistribution(options);
  const at = (f) => options.r.map((r) => f(r));
  const pdf = (form) => at((r) => law.pdf(r, { form }));
  const actual = {
    saddlepoint: at(law.saddlepoint),
    cdf: at(law.cdf),
    upperTail: at(law.upperTail),
    pdfFull: pdf('full'),
    pdfMixed: pdf('mixed'),
    pdfShared: at(law.pdf),
  };
  expectClose(actual, expected, { rel: tolerance.default, abs: 1e-12 });
});

test.each(casesOf(/-interval$/))('$id', async ({ method, options, expected, tolerance }) => {
  const { n, lag, c1, c2, estimate, level } = options;
  // Two neighbours in one chain, 1 and x, among zeros: Burg's estimate is x / (1/2 + x^2).
  const data = new Array(n).fill(0);
  data[0] = 1;
  data[lag] = (1 - Math.sqrt(1 - 2 * estimate ** 2)) / (2 * estimate);
  const estimator = oneLag({ lag, c1, c2, demean: false });
  const { estimates } = await kit.infer(data, { estimator, interval: method, level });
  expectFields(estimates[0], { value: estimate, ...expected }, tolerance);
});

test.each(casesOf(/^var-model$/))('$id', ({ options, expected, tolerance }) => {
  const model = varModel(options);
  const { coefficients, mse } = model.predictor(options.predictorLags);
  const actual = {
    spectralRadius: model.spectralRadius,
    characteristicPolynomial: model.polynomial(),
    autocovariances0to3: model.autocovariances(3),
    predictorCoefficients: coefficients,
    predictorMse: mse,
  };
  expectFields(actual, expected, tolerance);
});
