// Builds the JavaScript of the package in the working directory: one file for each entry in its `exports`.
// Dependencies stay imports. Libraries too slow to load as shipped are compiled in: the devDependencies, and the
// dependencies under `lagkit.inline`, which are installed for their types alone.
import { readFileSync, readdirSync, rmSync, existsSync } from 'node:fs';
import { build } from 'esbuild';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const { inline = [], entries = [] } = manifest.lagkit ?? {};
const exported = Object.values(manifest.exports).map((target) => target.default.slice('./dist/'.length, -3));
const imported = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

for (const name of existsSync('dist') ? readdirSync('dist') : []) {
  if (name !== 'types') rmSync(`dist/${name}`, { recursive: true });
}

/** seedrandom loads Node's crypto, at some cost, for seeds of its own making. lagkit always gives it one. */
const withoutCrypto = {
  name: 'seedrandom without crypto',
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^crypto$/ }, ({ importer }) =>
      importer.includes('seedrandom') ? { path: 'crypto', namespace: 'empty' } : undefined,
    );
    onLoad({ filter: /./, namespace: 'empty' }, () => ({ contents: '' }));
  },
};

await build({
  entryPoints: [...exported, ...entries].map((name) => ({ in: `src/${name}.ts`, out: name })),
  outdir: 'dist',
  bundle: true,
  splitting: true,
  format: 'esm',
  platform: 'node',
  target: 'es2023',
  external: imported.filter((name) => !inline.includes(name)),
  tsconfigRaw: { compilerOptions: { experimentalDecorators: true, verbatimModuleSyntax: true } },
  plugins: [withoutCrypto],
  logLevel: 'warning',
});
