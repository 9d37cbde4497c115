// The whole of `lagkit ci` on about 100 rows, beside a Node that does nothing.
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { atMost, record, timed } from './harness.mjs';

const path = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));
const CI = [path('bin/lagkit.js'), 'ci', path('examples/data/lake-huron.csv')];

async function compare(label, env, judge) {
  const milliseconds = async (args) =>
    1000 *
    (await timed(() => execFileSync(process.execPath, args, { env, stdio: 'pipe' }), { runs: 15 })).seconds;
  const [bare, ours] = [await milliseconds(['-e', '0']), await milliseconds(CI)];
  record(`node, ms${label}`, bare);
  record(`lagkit ci, ms${label}`, ours);
  judge(`lagkit ci over node${label}`, ours / bare);
}

await compare('', process.env, (name, ratio) => atMost(name, ratio, 2.5));
// Reading extra certificates slows every start of Node, which flatters the ratio.
if (process.env.NODE_EXTRA_CA_CERTS)
  await compare(', without NODE_EXTRA_CA_CERTS', { ...process.env, NODE_EXTRA_CA_CERTS: undefined }, record);
