// What a trip through the queue costs: jobs that compute next to nothing, on a Redis and a worker of this machine.
import { cluster } from '@lagkit/cluster';
import { createKit } from 'lagkit';
import { startRedis, stopAll } from '../support/redis.mjs';
import { record } from './harness.mjs';

const JOBS = 5000;
const data = Array.from({ length: 500 }, (_, t) => Math.sin(t * t));
const source = Array.from({ length: JOBS }, (_, k) => ({ name: `s${k}`, data }));

async function millisecondsEach(kit) {
  const start = performance.now();
  for await (const { error } of kit.batch(source, { verb: 'fit', estimator: 'mean' })) if (error) throw error;
  return (performance.now() - start) / JOBS;
}

const redis = await startRedis();
try {
  const redisSeconds = async () =>
    [...(await redis.ask('INFO', 'cpu')).matchAll(/used_cpu_(?:sys|user):([\d.]+)/g)].reduce(
      (sum, [, text]) => sum + Number(text),
      0,
    );
  await redis.worker();
  const [here, there] = [createKit({ workers: 1 }), createKit({ plugins: [cluster({ url: redis.url })] })];
  await millisecondsEach(here);
  await millisecondsEach(there);

  const [redisBefore, callerBefore] = [await redisSeconds(), process.cpuUsage()];
  const queued = await millisecondsEach(there);
  const { user, system } = process.cpuUsage(callerBefore);
  record("ms of Redis's processor a job", (1000 * ((await redisSeconds()) - redisBefore)) / JOBS);
  record("ms of the caller's processor a job", (user + system) / 1000 / JOBS);
  record('ms of overhead a job, with all three on this machine', queued - (await millisecondsEach(here)));
  await there.close();
} finally {
  await stopAll();
}
