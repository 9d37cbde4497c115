export * from './families.js';
export * from './irls.js';
