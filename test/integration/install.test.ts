import { expect, test } from '@jest/globals';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { examplePath, lagkitJson } from '../support/index.js';
import { emptyProject, root, run } from './project.js';

function tarball(project) {
  run(root, 'npm', 'pack', '--ignore-scripts', '--pack-destination', project);
  return `./${readdirSync(project).find((name) => name.endsWith('.tgz'))}`;
}

test.each([
  ['the packed tarball', tarball],
  ['the git URL', () => `git+${pathToFileURL(root)}`],
])('installing %s gives the command and the library', (_, source) => {
  const project = emptyProject();
  run(project, 'npm', 'install', source(project));

  const args = ['trend', examplePath('co2-weekly'), '--seed', '1', '--replicates', '19999', '--workers', '2'];
  const installed = JSON.parse(
    run(project, 'node_modules/.bin/lagkit', ...args, '--json', '--report', 'plot.svg'),
  );
  expect(installed.estimates).toEqual(lagkitJson(args).estimates);
  expect(readFileSync(join(project, 'plot.svg'), 'utf8')).toContain('</svg>');

  const script =
    "import { createKit } from 'lagkit'; console.log((await createKit().infer([3,1,4,1,5,9,2,6,5,4])).estimates[0].value)";
  expect(run(project, process.execPath, '--input-type=module', '-e', script)).toBe('4\n');
});
