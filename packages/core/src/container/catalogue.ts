// Written by npm run docs, from the plugins' declarations.

/** The ids of the published methods, by package and role. */
export const CATALOGUE: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  '@lagkit/statistics': {
    estimator: 'mean median quantile variance autocorrelation correlation ratio sharpe-ratio linear-trend',
    interval: 'linearised',
  },
  '@lagkit/trend': {
    estimator: 'kernel-trend seasonal-fourier lomb-scargle observed-share residual-sd gap-chain',
    bandwidth: 'mcv undersmoothed-mcv',
  },
  '@lagkit/subset-ar': {
    estimator:
      'subset-search subset-burg subset-vieira-morf subset-nuttall-strand subset-yule-walker subset-least-squares subset-mle one-lag',
    interval: 'subset-wald one-lag-saddlepoint-interval',
    test: 'subset-wald one-lag-saddlepoint',
  },
  '@lagkit/gel': {
    estimator: 'gel m-estimator',
    'moment-model': 'mean-model linear-regression linear-iv acd',
    interval: 'gel-lr gel-score gel-wald',
    test: 'gel-overidentification gel-lr gel-score gel-wald',
  },
  '@lagkit/block-bootstrap': {
    resampler: 'circular-block stationary moving-block non-overlapping-block tapered-block iid parametric',
  },
  '@lagkit/sieve': {
    estimator: 'ar-sieve-fit box-jenkins-known-model',
    resampler: 'sieve',
    interval: 'box-jenkins sieve-hybrid sieve-bootstrap-t',
  },
  '@lagkit/wild-bootstrap': {
    resampler: 'prewhitened-wild awb dwb ma-wild swb wild',
  },
  '@lagkit/intervals': {
    interval:
      'percentile basic normal studentized symmetric-studentized bc bca hac-wald block-jackknife jackknife band-pointwise band-simultaneous band-sup band-studentized',
    test: 'bootstrap-p-value',
  },
  '@lagkit/fourier-bootstrap': {
    resampler: 'afb fwb tft-wild hidalgo-residual',
    estimator: 'fourier-ols',
    test: 'fourier-regression-test afb-mean-test afb-unit-root',
  },
  '@lagkit/moving-average-bootstrap': {
    resampler: 'fmb',
    interval: 'fmb-interval fmb-region confidence-curve confidence-distribution',
    test: 'fmb-test',
  },
};
