import { beforeAll, expect, test } from '@jest/globals';
import { createKit } from '@lagkit/cli';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { A } from '../support/index.js';
import { emptyProject, install, pack, root, run, writeFiles } from './project.js';

const PLUGINS = ['block-bootstrap', 'intervals', 'statistics'];
const project = emptyProject();
beforeAll(
  () =>
    void install(
      project,
      ...pack('packages/core', 'packages/numerics', ...PLUGINS.map((name) => `plugins/${name}`)),
    ),
);

const program = (request) => `
import blocks, { stationary } from '@lagkit/block-bootstrap';
import { createKit, isLagkitError } from '@lagkit/core';
import intervals, { percentile } from '@lagkit/intervals';
import statistics, { mean } from '@lagkit/statistics';

const kit = createKit({ plugins: [statistics, blocks, intervals] });
try {
  const result = await kit.infer([${A}], { estimator: mean(), interval: percentile(), seed: 1, ${request} });
  console.log(JSON.stringify(result.estimates));
} catch (error) {
  if (!isLagkitError(error)) throw error;
  console.log(error.hint);
}`;

function javascript(request) {
  writeFiles(project, { 'plain.js': program(request) });
  return run(project, process.execPath, 'plain.js');
}

/** Compiles with the libraries' own declarations checked too, and returns the compiler's complaints. */
function compile(files) {
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2023',
    skipLibCheck: false,
    types: [],
  };
  writeFiles(project, {
    ...files,
    'tsconfig.json': JSON.stringify({ compilerOptions, files: Object.keys(files) }),
  });
  try {
    return run(project, process.execPath, join(root, 'node_modules/typescript/bin/tsc'));
  } catch (error) {
    return error.stdout;
  }
}

test('only the packages asked for are installed', () => {
  expect(readdirSync(join(project, 'node_modules/@lagkit')).sort()).toEqual(
    [...PLUGINS, 'core', 'numerics'].sort(),
  );
});

test('a pipeline runs from plain JavaScript and from strict TypeScript, as it does in the whole kit', async () => {
  const request = 'resampler: stationary({ blockLength: 3 })';
  const { estimates } = await createKit().infer(A, {
    resampler: 'stationary(blockLength=3)',
    interval: 'percentile',
    seed: 1,
  });
  expect(JSON.parse(javascript(request))).toEqual(estimates);
  expect(compile({ 'typed.ts': program(request) })).toBe('');
  expect(JSON.parse(run(project, process.execPath, 'typed.js'))).toEqual(estimates);
});

test('a misspelt option fails to compile, and at run time suggests the right one', () => {
  const misspelt = 'resampler: stationary({ blockLenght: 3 })';
  const complaints = compile({
    'misspelt.ts': program(misspelt),
    'miscast.ts': program('resampler: mean()'),
  });
  expect(complaints).toMatch(/misspelt.ts.*blockLenght/);
  expect(complaints).toMatch(/miscast.ts.*not assignable/);
  expect(javascript(misspelt)).toContain('Did you mean "blockLength"');
});

test('a method whose plugin is absent names the package to install', () => {
  expect(javascript("resampler: 'sieve'")).toContain('npm install @lagkit/sieve');
});
