import { expect, test } from '@jest/globals';
import { spawnSync } from 'node:child_process';
import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { hasInput } from './data.mjs';

export * from './data.mjs';

/** Compares numbers, or lists and objects of them, to within `abs` + `rel` * |expected|. Anything else must be equal. */
export function expectClose(actual, expected, { rel = 0, abs = 0 }, path = 'value') {
  if (typeof expected === 'object' && expected !== null) {
    if ('length' in expected) expect({ [path]: actual?.length }).toEqual({ [path]: expected.length });
    for (const key of Object.keys(expected))
      expectClose(actual?.[key], expected[key], { rel, abs }, `${path}.${key}`);
    return;
  }
  const close =
    Number.isFinite(expected) &&
    typeof actual === 'number' &&
    Math.abs(actual - expected) <= abs + rel * Math.abs(expected);
  expect({ [path]: close ? expected : actual }).toEqual({ [path]: expected });
}

/** A test that needs an input file; skipped, with the reason in its name, where the file is absent. */
export function testWithInput(input, name, body) {
  if (hasInput(input)) test(name, body);
  else test.skip(`${name} (needs ../shared/${input})`, body);
}

/** The coded error that a promise, or a function, fails with. */
export async function faultOf(attempt) {
  try {
    await (typeof attempt === 'function' ? attempt() : attempt);
  } catch (error) {
    expect(error).toMatchObject({ code: expect.any(String), hint: expect.any(String) });
    return error;
  }
  throw new Error('Expected a refusal, but the call succeeded.');
}

const command = fileURLToPath(new URL('../../bin/lagkit.js', import.meta.url));

/** Runs the built command. */
export function lagkit(args, options = {}) {
  return spawnSync(process.execPath, [command, ...args], {
    encoding: 'utf8',
    timeout: 100_000,
    maxBuffer: 1 << 28,
    ...options,
  });
}

export function lagkitJson(args, options = {}) {
  const { status, stdout, stderr } = lagkit([...args, '--json'], options);
  if (status !== 0) throw new Error(`lagkit exited with ${status}: ${stderr}`);
  return JSON.parse(stdout);
}

/** A path in a new temporary folder, with this content if any is given. */
export function scratchFile(name, content?) {
  const path = join(mkdtempSync(join(tmpdir(), 'lagkit-')), name);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

/** Two short series that many tests of bad input share. */
export const A = [3, 1, 4, 1, 5, 9, 2, 6, 5, 3, 5, 8];
export const B = [2, 7, 1, 8, 2, 8, 1, 8, 2, 8, 4, 5];
