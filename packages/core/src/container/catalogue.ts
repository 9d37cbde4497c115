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
    interval: 'box-jenkins sieve-hybrid sieve-bootstrap-t forecast-simulated',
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
  '@lagkit/regression': {
    estimator: 'ols tsls linear-gmm',
    resampler: 'iid-residual',
  },
  '@lagkit/diagnostics': {
    test: 'wald portmanteau jarque-bera durbin-watson breusch-godfrey arch-lm breusch-pagan white reset chow sup-f sup-lm nyblom-hansen ols-cusum cusum-squares',
  },
  '@lagkit/arima': {
    estimator: 'arima-ml arima-css order-selection',
  },
  '@lagkit/long-memory': {
    estimator: 'arfima-ml arfima-css arfima-whittle gph local-whittle',
  },
  '@lagkit/volatility': {
    estimator: 'garch gjr aparch egarch figarch hygarch',
  },
  '@lagkit/regimes': {
    estimator: 'markov-regression hamilton-ar',
  },
  '@lagkit/m-out-of-n': {
    estimator: 'l1-regression lqs-regression max-score chernoff-mode ordered-binomial',
    resampler: 'm-out-of-n perturbation window-subsampling',
    interval: 'criterion-region m-out-of-n-basic',
    test: 'criterion-region',
    'size-rule': 'select-m-volatility select-m-bickel-sakov select-m-subsampling',
  },
  '@lagkit/unit-root': {
    test: 'adf phillips-perron df-gls kpss rescaled-variance lo-rs lobato-robinson residual-cointegration johansen',
  },
  '@lagkit/var': {
    estimator: 'var impulse-response variance-decomposition vecm fmols dols',
    test: 'granger-causality',
    interval: 'bootstrap-after-bootstrap',
  },
  '@lagkit/iterated-bootstrap': {
    interval: 'iterated-percentile sequential-iterated prepivot inverse-test',
    resampler: 'tilted-iid tilted-residual',
    test: 'prepivot',
  },
  '@lagkit/conditional-bootstrap': {
    estimator: 'column-means',
    resampler: 'conditional-importance',
    interval: 'conditional-pivotal conditional-cdf conditional-normal conditional-saddlepoint',
    test: 'conditional-pivotal',
  },
  '@lagkit/non-iid': {
    estimator:
      'surrogate-logistic two-phase-ratio two-phase-regression deming one-way-components exceedance-normal exceedance-bootstrap',
    resampler:
      'two-phase-rows deming-residual deming-linearised deming-wild one-way-pivotal random-effects-wild',
    interval: 'student-interval',
  },
  '@lagkit/analytic-wild': {
    interval: 'anwb-moments anwb afdb wild-scores fast-double-wild double-wild f-region wald profile-lr',
    resampler: 'wild-scores glm-residual',
    test: 'anwb-moments anwb',
  },
  '@lagkit/penalised': {
    estimator: 'ridge lasso',
  },
  '@lagkit/glm': {
    estimator: 'glm',
  },
};
