import { expect, test } from '@jest/globals';
import { once } from '@lagkit/core';
import { lstatSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { examplePath, lagkitJson } from '../support/index.js';
import { emptyProject, install, pack, root, run, writeFiles } from './project.js';

function projectWith(...sources) {
  const project = emptyProject();
  install(project, ...sources);
  return project;
}

const fromTarball = once(() => projectWith(...pack('.')));
const command = (project, ...args) => run(project, 'node_modules/.bin/lagkit', ...args);
const script = (project, text) => run(project, process.execPath, '--input-type=module', '-e', text);

test.each([
  ['the packed tarball', fromTarball],
  ['the git URL', () => projectWith(`git+${pathToFileURL(root)}`)],
])('installing %s gives the command and the library', (_, installed) => {
  const project = installed();
  const args = ['trend', examplePath('co2-weekly'), '--seed', '1', '--replicates', '19999', '--workers', '2'];
  const { estimates } = JSON.parse(command(project, ...args, '--json', '--report', 'plot.svg'));
  expect(estimates).toEqual(lagkitJson(args).estimates);
  expect(readFileSync(join(project, 'plot.svg'), 'utf8')).toContain('</svg>');

  const mean =
    "import { createKit } from 'lagkit'; console.log((await createKit().infer([3,1,4,1,5,9,2,6,5,4])).estimates[0].value)";
  expect(script(project, mean)).toBe('4\n');
});

test('the tarball writes a new plugin that installs, builds, passes its tests and loads', () => {
  const project = fromTarball();
  command(project, 'new-plugin', 'fresh', '--role', 'resampler');
  install(join(project, 'fresh'));
  expect(run(join(project, 'fresh'), 'npm', 'test')).toMatch(/fail 0/);
  const args = ['ci', examplePath('lake-huron'), '--plugin', 'fresh', '--resampler', 'fresh', '--seed', '1'];
  expect(command(project, ...args)).toContain('fresh(period=1, blockLength=9)');
});

/** Leaves a file when it draws on a worker, and dawdles in the calling thread until then. */
const OUTSIDER = `
import { definePlugin, InputError, option, Resampler } from '@lagkit/core';
import { existsSync, writeFileSync } from 'node:fs';
import { isMainThread } from 'node:worker_threads';

const shuffle = Resampler.define({
  id: 'shuffle',
  summary: 'Draws rows at random.',
  source: 'Test',
  options: { wait: option.boolean('Waits for a worker.'), refuse: option.boolean('Refuses.') },
  prepare({ series: { columns: [x] }, options }) {
    if (options.refuse) throw new InputError({ code: 'NOT_TODAY', message: 'No.', hint: 'Ask again.' });
    return {
      draw(random, { columns: [into] }) {
        if (!isMainThread) writeFileSync('worker-drew', '');
        else if (options.wait && !existsSync('worker-drew')) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10);
        for (let t = 0; t < x.length; t++) into[t] = x[random.index(x.length)];
      },
    };
  },
});
export default definePlugin({ name: 'outsider', url: import.meta.url, methods: [shuffle] });`;

test('an outside plugin that holds its own copy of core runs on two workers', () => {
  const project = fromTarball();
  const outsider = join(project, 'outsider');
  writeFiles(outsider, { 'package.json': '{ "name": "outsider", "type": "module" }', 'index.js': OUTSIDER });
  install(outsider, ...pack('packages/core', 'packages/numerics'));
  expect(lstatSync(join(outsider, 'node_modules/@lagkit/core')).isDirectory()).toBe(true);

  const lh = examplePath('lh');
  const flags = ['--plugin', 'outsider', '--interval', 'percentile', '--seed', '1', '--json'];
  const viaCommand = (resampler, workers) =>
    JSON.parse(command(project, 'ci', lh, ...flags, '--resampler', resampler, '--workers', workers))
      .estimates;
  expect(viaCommand('shuffle(wait=true)', '2')).toEqual(viaCommand('shuffle', '1'));
  // Removing the file fails if no worker wrote it.
  rmSync(join(project, 'worker-drew'));
  expect(() => viaCommand('shuffle(refuse=true)', '2')).toThrow('error [NOT_TODAY]');

  const viaLibrary = (resampler, workers) =>
    script(
      project,
      `import { createKit } from 'lagkit';
      import outsider from './outsider/index.js';
      const kit = createKit({ plugins: [outsider], workers: ${workers} });
      const request = { resampler: '${resampler}', interval: 'percentile', seed: 1 };
      console.log((await kit.infer([3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8], request)).estimates);`,
    );
  expect(viaLibrary('shuffle(wait=true)', 2)).toBe(viaLibrary('shuffle', 1));
  rmSync(join(project, 'worker-drew'));
});
