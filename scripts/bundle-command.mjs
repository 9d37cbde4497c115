// Packs the built command, with core, the plugins and the reader, into one script, and saves V8's compiled code for it.
// Finding, reading and compiling those modules one by one takes several times as long as a small analysis.
import { build, transform } from 'esbuild';
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { relative, sep } from 'node:path';

const SCRIPT = 'dist/command.cjs';

/** What the script's modules use in place of `import()`: it resolves from where the module really is. */
const IMPORT_FROM = `
export async function importFrom(parent, specifier) {
  const { resolve } = await import('import-meta-resolve');
  return importModule(resolve(specifier, parent));
}`;

/** Of what is imported on demand, the script holds the command's own parts and the reader. The rest stays on disk. */
const PACKED_ON_DEMAND = /^"(\.\/|@lagkit\/io")/;

const stayPut = {
  name: 'modules keep their own addresses',
  setup({ onLoad, onResolve }) {
    onResolve({ filter: /^import-from$/ }, () => ({ path: 'import-from', namespace: 'virtual' }));
    onLoad({ filter: /./, namespace: 'virtual' }, () => ({
      contents: IMPORT_FROM,
      resolveDir: 'packages/cli',
    }));
    onLoad({ filter: /\.js$/ }, async ({ path }) => {
      const [parent, folder, ...rest] = relative('.', path).split(sep);
      if (!['packages', 'plugins'].includes(parent) || rest[0] !== 'dist') return undefined;
      // Workers load a plugin from its address. lagkit carries its packages, so they are always in this place.
      const address = `(LAGKIT_HOME + ${JSON.stringify(`node_modules/@lagkit/${folder}/${rest.join('/')}`)})`;
      const { code } = await transform(readFileSync(path, 'utf8'), {
        define: { 'import.meta.url': 'OWN_ADDRESS' },
      });
      const contents = code
        .replaceAll('OWN_ADDRESS', address)
        .replace(/\bimport\((?=(.{0,20}))/g, (text, argument) =>
          folder === 'cli' && PACKED_ON_DEMAND.test(argument) ? text : `importFrom(${address}, `,
        );
      return { contents: `import { importFrom } from 'import-from';${contents}` };
    });
  },
};

rmSync('dist', { recursive: true, force: true });
await build({
  entryPoints: ['packages/cli/dist/main.js'],
  outfile: SCRIPT,
  banner: { js: '(function (module, require, LAGKIT_HOME, importModule) {' },
  footer: { js: '})' },
  bundle: true,
  format: 'cjs',
  platform: 'node',
  target: 'es2023',
  // The repository's tsconfig would send package names to their sources.
  tsconfigRaw: {},
  minifyWhitespace: true,
  legalComments: 'external',
  lineLimit: 200,
  plugins: [stayPut],
  logOverride: { 'ignored-bare-import': 'silent' },
  logLevel: 'warning',
});

// esbuild leaves other alphabets in regular expressions. Pure ASCII is several times quicker to read.
const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
writeFileSync(SCRIPT, readFileSync(SCRIPT, 'utf8').replace(/[\u0080-\uffff]/g, escape));

// V8 compiles a function when it first runs, so the code is saved after a typical command.
const WARM_UP = `
const { load, saveCode } = require('./bin/load.cjs');
const { main, script } = load();
main(['ci', 'examples/data/lake-huron.csv', '--workers', '1', '--no-config']).then(() => saveCode(script));`;
const { status } = spawnSync(process.execPath, ['-e', WARM_UP], { stdio: ['ignore', 'ignore', 'ignore'] });
if (status !== 0) throw new Error('The packed command does not start. Run node bin/lagkit.js to see why.');
