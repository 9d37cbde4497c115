import { expect, test } from '@jest/globals';
import { examplePath, lagkit, lagkitJson } from './support/index.js';

const roles = [examplePath('us-macro'), '--gaps', 'trim', '--response', 'gcons', '--regressors', 'gdpi'];

test('roles alone choose ols, or with instruments tsls', () => {
  expect(lagkitJson(['fit', ...roles]).pipeline.estimator.id).toBe('ols');
  expect(lagkitJson(['fit', ...roles, '--instruments', 'gdpi@2..3']).pipeline.estimator.id).toBe('tsls');
});

test('a bootstrap test states its null, its lags and where its p-value came from', () => {
  const { stdout } = lagkit([
    'test',
    ...roles,
    '--test',
    'portmanteau',
    '--resampler',
    'wild',
    '--replicates',
    '99',
  ]);
  expect(stdout).toMatch(/the errors are uncorrelated up to lag 10[^]*lags +10[^]*p-value from +bootstrap/);
});
