// Writes all that is generated from the methods' declarations, as last built. With --check, fails if any is out of date.
import { builtInPlugins, createKit } from '@lagkit/cli';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { catalogue } from './catalogue.mjs';
import { combinations } from './combinations.mjs';
import { reference } from './reference.mjs';

const GUIDE = 'docs/choosing-methods.md';
const MARK = '<!-- The rest of this page is written by npm run docs. -->';
const read = (path) => (existsSync(path) ? readFileSync(path, 'utf8') : '');

const methods = createKit({ workers: 1 }).list();
const files = {
  ...reference(methods),
  'packages/core/src/container/catalogue.ts': catalogue(methods),
  [GUIDE]: `${read(GUIDE).split(MARK)[0]}${MARK}\n\n${await combinations(builtInPlugins, methods)}`,
};

const check = process.argv.includes('--check');
mkdirSync('docs/methods', { recursive: true });
const stale = readdirSync('docs/methods')
  .map((name) => `docs/methods/${name}`)
  .filter((path) => !(path in files));
if (!check) for (const path of stale) rmSync(path);
for (const [path, text] of Object.entries(files)) {
  const formatted = await format(text, { ...(await resolveConfig(path)), filepath: path });
  if (formatted === read(path)) continue;
  stale.push(path);
  if (!check) writeFileSync(path, formatted);
}

if (stale.length > 0)
  console.log(`${check ? 'Out of date; run npm run docs' : 'Updated'}:\n  ${stale.join('\n  ')}`);
if (check && stale.length > 0) process.exitCode = 1;
