// A test imports its own package's internals from `src`, and every `@lagkit/*` package as built.
export default {
  testMatch: ['<rootDir>/{packages,plugins}/*/test/**/*.test.ts', '<rootDir>/test/{,triples/}*.test.ts'],
  roots: ['<rootDir>/packages', '<rootDir>/plugins', '<rootDir>/test'],
  extensionsToTreatAsEsm: ['.ts'],
  transform: { '(\\.ts|/dist/.*\\.js)$': '<rootDir>/scripts/jest-transform.cjs' },
  moduleNameMapper: { '^(\\.{1,2}/.*)\\.js$': ['$1.js', '$1.ts'] },
  testTimeout: 120_000,
  maxWorkers: '100%',
  workerIdleMemoryLimit: '1500MB',
};
