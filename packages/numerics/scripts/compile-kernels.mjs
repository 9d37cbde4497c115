// Compiles every file of `assembly/` into one WebAssembly module, embedded as text so that it needs no loader.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, readdirSync, writeFileSync } from 'node:fs';

const target = 'src/simd/binary.generated.ts';
const sources = readdirSync('assembly')
  .filter((name) => name.endsWith('.ts'))
  .map((name) => `assembly/${name}`);
const flags = ['-O3', '--noAssert', '--enable', 'simd', '--runtime', 'stub', '--use', 'abort='];
// Pages for the whole usual budget of workspaces, which cost nothing until they are touched. Growth detaches a buffer,
// and once any is detached V8 checks every access to a typed array, which slows plain loops by a fifth.
flags.push('--initialMemory', '258');

const hash = createHash('sha256').update(flags.join());
for (const path of sources) hash.update(readFileSync(path));
const header = `// Generated from assembly/ (${hash.digest('hex')}).\n`;

if (!existsSync(target) || !readFileSync(target, 'utf8').startsWith(header)) {
  const { default: asc } = await import('assemblyscript/asc');
  const writeFile = (_name, bytes) =>
    writeFileSync(
      target,
      `${header}export const binary: string = '${Buffer.from(bytes).toString('base64')}';\n`,
    );
  const { error, stderr } = await asc.main([...sources, ...flags, '-o', 'kernels.wasm'], { writeFile });
  if (error) throw new Error(`${error.message}\n${stderr}`);
}
