import { describe, expect, test } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { workspaces } from '../../scripts/workspaces.mjs';
import { scratchFile } from '../support/index.js';
import { root, writeFiles } from './project.js';

const inDocs = readdirSync(join(root, 'docs'), { recursive: true }).map((name) => `docs/${name}`);
const PAGES = ['README.md', ...inDocs, ...workspaces.map((folder) => `${folder}/README.md`)].filter(
  (path) => path.endsWith('.md') && existsSync(join(root, path)),
);

/** Each js block, and each line of an sh block that runs lagkit, in order. */
function examplesOf(text) {
  return [...text.matchAll(/^```(js|sh)\n(.*?)^```$/gms)].flatMap(({ 1: language, 2: code, index }) => {
    const line = text.slice(0, index).split('\n').length;
    if (language === 'js')
      return [{ name: `the program at line ${line}`, program: code, command: 'node example.mjs' }];
    const commands = code
      .replaceAll('\\\n', ' ')
      .split('\n')
      .filter((each) => /(^|\| *)lagkit /.test(each));
    return commands.map((command) => ({ name: command, command }));
  });
}

/** A stand-in for the repository's root, with an empty out/ of its own, and lagkit on the path. */
function scratchRoot() {
  const cwd = dirname(scratchFile('out'));
  for (const name of readdirSync(root)) if (name !== 'out') symlinkSync(join(root, name), join(cwd, name));
  mkdirSync(join(cwd, 'out'));
  mkdirSync(join(cwd, 'path'));
  symlinkSync(join(root, 'bin/lagkit.js'), join(cwd, 'path/lagkit'));
  return { cwd, env: { ...process.env, PATH: `${join(cwd, 'path')}${delimiter}${process.env.PATH}` } };
}

describe.each(PAGES)('%s', (page) => {
  const text = readFileSync(join(root, page), 'utf8');
  let place;

  for (const { name, program, command } of examplesOf(text)) {
    test(name, () => {
      place ??= scratchRoot();
      if (program) writeFiles(place.cwd, { 'example.mjs': program });
      const { status, stderr } = spawnSync('bash', ['-o', 'pipefail', '-c', command], {
        ...place,
        encoding: 'utf8',
        timeout: 120_000,
        maxBuffer: 1 << 28,
      });
      expect(status === 0 ? 'ran' : stderr).toBe('ran');
    });
  }

  test('links only to files that exist', () => {
    const targets = [
      ...text
        .replace(/^```.*?^```$/gms, '')
        .replace(/`[^`\n]*`/g, '')
        .matchAll(/\]\((?!\w+:)([^)#\s]+)[^)]*\)/g),
    ].map(([, target]) => target);
    expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
  });
});
