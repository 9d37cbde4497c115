// Written by npm run docs, from the plugins' declarations.

/** The ids of the published methods, by package and role. */
export const CATALOGUE: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  '@lagkit/statistics': {
    estimator: 'mean',
  },
  '@lagkit/trend': {
    estimator: 'kernel-trend seasonal-fourier lomb-scargle observed-share residual-sd gap-chain',
    bandwidth: 'mcv undersmoothed-mcv',
  },
  '@lagkit/block-bootstrap': {
    resampler: 'iid',
  },
  '@lagkit/sieve': {
    estimator: 'ar-sieve-fit box-jenkins-known-model',
    resampler: 'sieve',
    interval: 'box-jenkins sieve-hybrid sieve-bootstrap-t',
  },
  '@lagkit/wild-bootstrap': {
    resampler: 'prewhitened-wild awb dwb ma-wild swb',
  },
  '@lagkit/intervals': {
    interval: 'percentile band-pointwise band-simultaneous band-sup band-studentized',
  },
};
