// Jest's sandbox makes each look-up of a global about 60 times slower, which cripples numerical loops.
// Binding the hot globals once a module restores their speed. The prefix adds no line, so stack traces hold.
const { createTransformer } = require('@swc/jest');

const prefix = 'var { Math, Number, Float64Array, Int32Array, Infinity, NaN } = globalThis; ';
const swc = createTransformer({
  jsc: { parser: { syntax: 'typescript', decorators: true }, target: 'es2023' },
});

module.exports = {
  getCacheKey: (source, path, options) => swc.getCacheKey(prefix + source, path, options),
  process: (source, path, options) =>
    path.endsWith('.ts') ? swc.process(prefix + source, path, options) : { code: prefix + source },
};
