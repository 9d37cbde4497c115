import js from '@eslint/js';
import globals from 'globals';
import { builtinModules } from 'node:module';
import tseslint from 'typescript-eslint';

const nodeApi = {
  group: ['node:*', ...builtinModules.map((name) => `/${name}`)],
  message: 'This package also runs in browsers: use no Node API.',
};
const otherSources = {
  regex: '^\\.\\./.*(/src/|/dist/|packages/|plugins/)',
  message: 'Import another package by its name.',
};

/** Imports point one way: the files may import only the named lagkit packages. */
function mayImport(files, names, { portable }) {
  const lagkit = {
    regex: `^(lagkit$|@lagkit/(?!(${names.join('|')})(/|$)))`,
    message: `Of lagkit's packages, only these may be imported here: ${names.join(', ') || 'none'}.`,
  };
  return {
    files,
    rules: {
      'no-restricted-imports': [
        'error',
        { patterns: [lagkit, otherSources, ...(portable ? [nodeApi] : [])] },
      ],
      'no-restricted-globals': [
        'error',
        ...(portable ? ['process', 'Buffer', 'setImmediate', 'require'] : []),
      ],
    },
  };
}

export default tseslint.config(
  { ignores: ['**/dist/', '**/*.generated.ts', '.cache/', 'out/'] },
  js.configs.recommended,
  tseslint.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: {
      eqeqeq: 'error',
      'no-restricted-properties': [
        'error',
        { object: 'Math', property: 'random', message: 'Draw from a seeded stream.' },
      ],
    },
  },
  { files: ['**/*.cjs', 'bin/*.js'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  // AssemblyScript's integer literals have 64 bits.
  { files: ['**/assembly/**'], rules: { 'no-loss-of-precision': 'off' } },
  mayImport(['packages/numerics/src/**'], [], { portable: true }),
  mayImport(['packages/core/src/**'], ['numerics'], { portable: true }),
  mayImport(['plugins/*/src/**', 'packages/{report,testkit}/src/**'], ['core', 'numerics'], {
    portable: true,
  }),
  mayImport(['packages/io/src/**'], ['core', 'numerics'], { portable: true }),
  mayImport(['packages/workers/src/**'], ['core', 'numerics'], { portable: false }),
  mayImport(['packages/cluster/src/**'], ['core', 'workers'], { portable: false }),
);
