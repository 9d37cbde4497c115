import { expect, test } from '@jest/globals';
import blocks from '@lagkit/block-bootstrap';
import { createKit as createFullKit } from '@lagkit/cli';
import { createKit, definePlugin, Estimator } from '@lagkit/core';
import statistics from '@lagkit/statistics';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { A, examplePath, faultOf, lagkit, lagkitJson, scratchFile } from './support/index.js';

const root = fileURLToPath(new URL('..', import.meta.url));

/** A project that sees this checkout's packages, and holds these files. */
function project(files) {
  const folder = dirname(scratchFile('package.json', '{ "type": "module" }'));
  symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

const pluginText = (name, id) => `
import { definePlugin, Estimator } from '@lagkit/core';
const prepare = () => ({ outputs: [{ name: 'first' }], estimate: ({ columns }, out) => void (out[0] = columns[0][0]) });
export default definePlugin({ name: '${name}', methods: [Estimator.define({ id: '${id}', summary: 'First.', source: 'Test', prepare })] });`;

test('a method whose plugin is absent is refused with the package to install', async () => {
  const kit = createKit({ plugins: [statistics, blocks] });
  for (const [request, name] of [
    [{ resampler: 'awb' }, '@lagkit/wild-bootstrap'],
    [{ estimator: 'kernel-trend(h=0.2)' }, '@lagkit/trend'],
    [{ interval: { id: 'percentile' } }, '@lagkit/intervals'],
  ])
    expect(await faultOf(kit.infer(A, request))).toMatchObject({
      code: 'UNKNOWN_METHOD',
      hint: expect.stringContaining(`npm install ${name}`),
    });
  expect((await faultOf(kit.infer(A, { estimator: 'maen' }))).hint).toContain('Did you mean "mean"');
});

test('a plugin that cannot be loaded is named', async () => {
  const mean = Estimator.define({ id: 'mean', summary: 'Again.', source: 'Test', prepare: () => ({}) });
  for (const [plugin, code] of [
    [definePlugin({ name: 'culprit', methods: [mean] }), 'DUPLICATE_METHOD'],
    [Object.assign(definePlugin({ name: 'culprit' }), { core: '7' }), 'INCOMPATIBLE_PLUGIN'],
    [definePlugin({ name: 'culprit', methods: [mean()] }), 'PLUGIN_FAILED'],
    [definePlugin({ name: 'culprit', bindings: () => JSON.parse('{') }), 'PLUGIN_FAILED'],
  ])
    expect(await faultOf(() => createKit({ plugins: [statistics, plugin] }))).toMatchObject({
      code,
      message: expect.stringContaining('culprit'),
    });
});

test('a lone plugin in place of a list is refused', async () => {
  for (const create of [createKit, createFullKit])
    expect((await faultOf(() => create({ plugins: statistics }))).code).toBe('BAD_PLUGIN');
});

test('list keeps the methods that match every word', () => {
  const ids = lagkitJson(['list', 'Resampler', 'circle']).map(({ id }) => id);
  expect(ids).toEqual(expect.arrayContaining(['circular-block', 'stationary']));
  expect(ids).not.toContain('moving-block');
});

test("a plugin's stamp follows the version of core", () => {
  const [major, minor] = JSON.parse(
    readFileSync(join(root, 'packages/core/package.json'), 'utf8'),
  ).version.split('.');
  expect(statistics.core).toBe(major === '0' ? `0.${minor}` : major);
});

test("a project's config file lists plugins, found from the file's own folder", () => {
  const folder = project({
    'lagkit.config.json': '\uFEFF{ "plugins": ["./tools/first.js", "./second", "@lagkit/trend"] }',
    'tools/first.js': pluginText('one', 'first'),
    'second/package.json': '{ "name": "two", "type": "module", "exports": { "import": "./main.js" } }',
    'second/main.js': pluginText('two', 'second'),
  });
  const cwd = join(folder, 'tools');
  const outsiders = (...flags) =>
    lagkitJson(['list', ...flags], { cwd })
      .filter(({ plugin }) => !plugin.startsWith('@lagkit/'))
      .map(({ id }) => id);
  expect(outsiders('--plugin', 'first.js')).toEqual(['first', 'second']);
  expect(outsiders('--no-config')).toEqual([]);
});

test.each([
  ['{ "plugins": ', /BAD_CONFIG.*lagkit.config.json/],
  ['{ "plugin": [] }', /Did you mean "plugins"/],
  ['{ "plugins": "a" }', /not a list/],
  ['{ "plugins": ["./throws.js"] }', /PLUGIN_FAILED.*throws.js.*on purpose/],
  ['{ "plugins": ["not-installed"] }', /PLUGIN_FAILED.*not-installed/],
])('the config %s is refused', (config, message) => {
  const cwd = project({ 'lagkit.config.json': config, 'throws.js': 'throw new Error("on purpose");' });
  expect(lagkit(['list'], { cwd })).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test.each(['estimator', 'resampler', 'interval'])('a new %s builds, passes its tests and loads', (role) => {
  const cwd = project({});
  expect(lagkit(['new-plugin', 'Lagkit_Fresh', '--role', role], { cwd }).status).toBe(0);
  const node = (...args) =>
    execFileSync(process.execPath, args, { cwd: join(cwd, 'Lagkit_Fresh'), encoding: 'utf8' });
  // The templates' types are checked with the rest of the source, and on a real install by the integration tests.
  node(join(root, 'node_modules/typescript/bin/tsc'), '--noCheck', '--declaration', 'false');
  expect(node('test/plugin.test.js')).toContain('# fail 0');

  const args = ['ci', examplePath('lake-huron'), '--plugin', 'Lagkit_Fresh', `--${role}`, 'fresh'];
  const {
    pipeline,
    estimates: [{ lower, upper }],
  } = lagkitJson(args, { cwd });
  expect([pipeline[role].id, lower < 579, upper > 579]).toEqual(['fresh', true, true]);
});

test.each([
  [['kept'], 'not an empty folder'],
  [['mean'], 'already defines'],
  [['fresh', '--id', "a'b"], "cannot be a method's id"],
  [['fresh', '--role', 'verb'], 'estimator, resampler, interval'],
])('new-plugin %j is refused, and changes nothing', (args, message) => {
  const cwd = project({ 'kept/README.md': 'mine' });
  expect(lagkit(['new-plugin', ...args], { cwd })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(message),
  });
  expect(readFileSync(join(cwd, 'kept/README.md'), 'utf8')).toBe('mine');
});
