// Prints the size of a minimal pipeline, bundled for a browser: npm run size
import { build } from 'esbuild';
import { gzipSync } from 'node:zlib';

const PIPELINE = `
import blocks from '@lagkit/block-bootstrap';
import { createKit } from '@lagkit/core';
import intervals from '@lagkit/intervals';
import statistics from '@lagkit/statistics';
export const kit = createKit({ plugins: [statistics, blocks, intervals] });`;

for (const [name, contents] of [
  ['core alone', "export { createKit } from '@lagkit/core';"],
  ['core, statistics, block-bootstrap, intervals', PIPELINE],
]) {
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: '.' },
    bundle: true,
    minify: true,
    format: 'esm',
    platform: 'browser',
    tsconfigRaw: {},
    write: false,
    logLevel: 'error',
  });
  const bytes = outputFiles[0].contents;
  const kB = ({ length }) => `${Math.round(length / 1000)} kB`;
  console.log(`${name}: ${kB(bytes)} minified, ${kB(gzipSync(bytes))} gzipped`);
}
