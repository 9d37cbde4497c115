// Bundles the page into dist/, which works from any static host or straight from the disk.
import { build } from 'esbuild';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const here = fileURLToPath(new URL('.', import.meta.url));
const folder = process.argv[2] ?? join(here, 'dist');

// A page opened from the disk may load neither modules nor a worker's file. So both bundles are plain scripts, and
// the worker's is carried inside the page's.
const settings = { bundle: true, minify: true, format: 'iife', logLevel: 'warning' };
const worker = await build({
  ...settings,
  entryPoints: [join(here, 'worker.js')],
  define: { 'import.meta.url': 'undefined' },
  write: false,
});
await build({
  ...settings,
  entryPoints: [join(here, 'page.js')],
  define: { WORKER_SOURCE: JSON.stringify(worker.outputFiles[0].text) },
  loader: { '.csv': 'text' },
  outfile: join(folder, 'page.js'),
});
copyFileSync(join(here, 'index.html'), join(folder, 'index.html'));
console.log(`Open ${join(folder, 'index.html')}`);
