import base from '../../jest.config.mjs';

// Tests that need the package registry, a browser or a server. `npm test` runs none of them.
export default {
  ...base,
  rootDir: '../..',
  testMatch: ['<rootDir>/test/integration/*.test.ts'],
  testTimeout: 900_000,
};
