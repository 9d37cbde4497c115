import { Redis } from 'ioredis';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';

const command = fileURLToPath(new URL('../../bin/lagkit.js', import.meta.url));
const children = new Set();

/** A child process, with all that it has printed so far. */
function launch(program, args) {
  const child = Object.assign(spawn(program, args), { out: '', err: '' });
  child.stdout.on('data', (text) => (child.out += text));
  child.stderr.on('data', (text) => (child.err += text));
  children.add(child);
  return Object.assign(child, { ended: once(child, 'close').then(([status]) => status) });
}

export const start = (...args) => launch(process.execPath, [command, ...args]);

export async function stopAll() {
  for (const child of children) child.kill('SIGKILL');
  await Promise.all([...children].map(({ ended }) => ended));
  children.clear();
}

export async function until(condition, what) {
  for (const deadline = Date.now() + 60_000; !(await condition()); await pause(20))
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${what}.`);
}

/** A port on loopback that was free a moment ago. */
export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

export const PASSWORD = 'open-sesame-42';

/** A Redis of the test's own, with a password and persistence, which it may kill and start again. */
export async function startRedis() {
  const port = await freePort();
  const settings = {
    port,
    bind: '127.0.0.1',
    requirepass: PASSWORD,
    appendonly: 'yes',
    dir: mkdtempSync(join(tmpdir(), 'lagkit-')),
  };
  const url = `redis://:${PASSWORD}@127.0.0.1:${port}`;
  let server;
  const redis = {
    url,
    async start() {
      server = launch(
        'redis-server',
        Object.entries(settings).flatMap(([name, value]) => [`--${name}`, `${value}`]),
      );
      await until(() => server.out.includes('Ready to accept'), 'Redis');
    },
    async kill() {
      server.kill('SIGKILL');
      await server.ended;
    },
    async ask(name, ...args) {
      const client = new Redis(url);
      return client.call(name, ...args).finally(() => client.disconnect());
    },
    /** Starts to watch. The function that it returns stops, and gives the keys that were set. */
    async writes() {
      const client = new Redis(url, { lazyConnect: true });
      const monitor = await client.monitor();
      const keys = [];
      monitor.on('monitor', (_time, [name, key]) => name.toLowerCase() === 'set' && keys.push(key));
      return () => {
        monitor.disconnect();
        return keys;
      };
    },
    async worker(...args) {
      const worker = start('worker', '--redis', url, '--workers', '1', ...args);
      await until(() => worker.err.includes('Working on') || worker.exitCode !== null, 'a worker');
      if (worker.exitCode !== null) throw new Error(worker.err);
      return worker;
    },
  };
  await redis.start();
  return redis;
}
