import type { Choice, Recipe } from '@lagkit/core';

// The choices for intervals rest on test/studies/var-default.study.mjs.

const isModel = ({ id }: Choice): boolean => ['var', 'vecm', 'fmols', 'dols'].includes(id);
const isResponse = ({ offers }: Choice): boolean => offers.includes('fromDynamics');

const recipe = (
  verb: string,
  applies: (estimator: Choice) => boolean,
  methods: Recipe['methods'],
): Recipe => ({
  verb,
  priority: 50,
  when: ({ estimator }) => estimator !== undefined && applies(estimator),
  methods,
});

export const DEFAULTS: readonly Recipe[] = [
  recipe('infer', isModel, { resampler: 'wild', interval: 'symmetric-studentized' }),
  recipe('infer', isResponse, { resampler: 'iid-residual', interval: 'bootstrap-after-bootstrap' }),
  recipe('forecast', isModel, { resampler: 'iid-residual', interval: 'sieve-bootstrap-t(future=fitted)' }),
  // AIC adds lags just when they look significant by chance, so a test that follows it rejects too often.
  {
    verb: 'test',
    priority: 60,
    methods: ({ test }) =>
      test?.id === 'granger-causality' ? { estimator: 'var(order=bic)', resampler: 'wild' } : {},
  },
];
