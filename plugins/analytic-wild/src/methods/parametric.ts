import { independenceOverride, IntervalMethod, type Choice } from '@lagkit/core';
import { dot } from '@lagkit/numerics';
import { chiSquareQuantile, chiSquareTail, fQuantile, fTail } from '@lagkit/numerics/special';
import { checkDynamics, forIndependentErrors, refuseUnitRoots } from '../dependence.js';
import { covarianceFrame, modelFrame, type ModelFrame } from '../geometry/frame.js';
import { regionOptions, regionsOf } from '../regions.js';

const options = { ...independenceOverride, ...regionOptions };

export const fRegion = IntervalMethod.define({
  ...forIndependentErrors,
  id: 'f-region',
  summary:
    'The t intervals and F region of least squares: exact for independent normal errors of one variance.',
  source: 'Scheffé (1959)',
  options,
  needs: { estimator: ['linearModel'], resampler: false, replicates: false },
  prepare(setting) {
    const frame = modelFrame(setting) as ModelFrame;
    checkDynamics('f-region', frame, setting);
    const { residuals } = frame.model;
    const degrees = residuals.length - frame.rank;
    const variance = dot(residuals, residuals) / degrees;
    const regions = regionsOf(frame, setting);
    return {
      // R2 = q s^2 F(level; q, n - p), for q contrasts.
      infer: ({ level }) =>
        regions.infer(({ contrasts: { length: q } }) => ({
          radius2: q * variance * fQuantile(level, q, degrees),
          variance,
          tail: (statistic) => fTail(statistic / (q * variance), q, degrees),
        })),
    };
  },
});

export const waldRegion = IntervalMethod.define({
  id: 'wald',
  summary: "Normal limits and a chi-square region from the estimator's own covariance: as right as that is.",
  source: 'Wald (1943)',
  options,
  needs: { estimator: ['covariance'], resampler: false, replicates: false },
  // A model of the dynamics, or a long-run covariance, allows for dependence itself.
  insistsOnIndependence({ estimator }) {
    const { offers, options: given } = estimator as Choice;
    return offers.includes('workingModel') || (offers.includes('linearModel') && given.cov !== 'hac');
  },
  prepare(setting) {
    const regression = modelFrame(setting);
    const dispersion = regression?.model.dispersion;
    const stated = dispersion === undefined ? undefined : regression;
    if (stated) checkDynamics('wald', stated, setting);
    else if (regression) refuseUnitRoots('wald', regression.model, setting);
    const regions = regionsOf(stated ?? covarianceFrame(setting), setting);
    const variance = dispersion ?? 1;
    return {
      // R2 = phi chi2(level; q), for q contrasts.
      infer: ({ level }) =>
        regions.infer(({ contrasts: { length: q } }) => ({
          radius2: variance * chiSquareQuantile(level, q),
          variance,
          tail: (statistic) => chiSquareTail(statistic / variance, q),
        })),
    };
  },
});
